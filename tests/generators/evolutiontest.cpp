#include "generators/marahel/evolution/evolution.h"
#include "core/io/files.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "generators/marahel/evolution/breeding.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::marahel;
using namespace tilewright::tests;

namespace {

const ScriptMethod& method()
{
    return builtInRegistry().scriptMethod();
}

Settings presetOf(const char* game, const char* preset, const std::vector<std::string>& overrides = {})
{
    return method().trainingSettings(gameNamed(game), {.config = preset, .overrides = overrides});
}

/// A script that always draws these rows, of characters that stand for the named entities.
std::string scriptDrawing(const naive::Rows& rows, const std::map<char, std::string>& entities)
{
    std::string names;
    std::string matrices;
    std::string executers;
    for (const auto& [symbol, entity] : entities) {
        std::string matrix;
        for (const std::string& row : rows) {
            for (const char here : row)
                matrix += here == symbol ? '1' : '0';
            matrix += ',';
        }
        const char* comma = names.empty() ? "" : ",";
        names += fmt::format(R"({}"{}")", comma, entity);
        matrices += fmt::format(R"({}"{}s":"{}0")", comma, entity, matrix);
        executers += fmt::format("{0}{1}s({1})", comma, entity);
    }
    return fmt::format(
        R"json({{"metadata":{{"min":"1","max":"1"}},"entities":[{}],"neighborhoods":{{{}}},)json"
        R"json("explorers":[{{"rules":["->self(solid)"]}},{{"rules":["left(out),up(out)->{}"]}}]}})json",
        names, matrices, executers);
}

std::vector<double> paperScores(const char* game, const naive::Rows& rows,
                                const std::map<char, std::string>& entities)
{
    const Problem problem(gameNamed(game),
                          presetOf(game, "paper", {fmt::format("size={}x{}", rows[0].size(), rows.size())}));
    std::vector<double> scores =
        problem.score(scriptDrawing(rows, entities), {.maps = 2, .stepLimit = 1'000'000}, Random(1), {})
            .objectives;
    for (double& score : scores)
        score = std::round(100 * score);
    return scores;
}

TrainingTask smallTask(const Scratch& scratch, const char* folder)
{
    return {.overrides = {"population=16", "maps=4", "generations=5", "fresh_maps=10"},
            .folder = scratch.path(folder)};
}

} // namespace

class EvolutionTest : public QObject
{
    Q_OBJECT

private slots:
    void genesDecodeByThePapersGrammar()
    {
        const Problem problem(gameNamed("zelda"), presetOf("zelda", "paper"));
        Genes genes{7, 4};
        // Skip twice; digger; skip twice; 2 repeats; buffer; 0.3; plus; one heuristic, dist(out); out is
        // enemy; changes 10; skip; one rule; skip.
        std::ranges::copy(std::array{1, 4, 3, 4, 1, 5, 1, 2, 17, 1, 3, 2, 3, 2, 27, 0, 1, 0, 1, 1},
                          genes.begin() + 2);
        const Draft draft = problem.grammar().decode(genes);
        QCOMPARE(draft.explorers.size(), size_t{3});
        QCOMPARE(draft.explorers[0].rules[0].text(),
                 std::string("self(any) -> self(solid:15|empty:30|player|enemy:5|key|door)"));
        const Draft::Explorer& first = draft.explorers[1];
        QCOMPARE(first.type, std::string("digger"));
        QVERIFY(first.parameters == (decltype(first.parameters){{"repeats", "2"},
                                                                {"replace", "buffer"},
                                                                {"dirprob", "0.3"},
                                                                {"directions", "plus"},
                                                                {"out", "enemy"},
                                                                {"changes", "10"}}));
        // After the skip come genes 18 and 19, and then 0 to 7: one condition; bare; 1 is all; one entity, 3;
        // skip; 1 is all; 5 and 1 make two entities, which are 2 and 17.
        QCOMPARE(first.rules.at(0).text(), std::string("all(enemy) -> all(player|door)"));
        VERIFY_CONTAINS(draft.text(), R"("entities": ["door", "empty", "enemy", "key", "player", "solid"])");
    }

    void anyGenesGiveAScriptThatRuns()
    {
        Random random(1);
        for (const auto& [game, preset] : {std::pair("maze", "paper"),
                                           {"sokoban", "paper"},
                                           {"zelda", "default"},
                                           {"dave", "default"},
                                           {"garden", "default"}}) {
            const Problem problem(gameNamed(game), presetOf(game, preset));
            for (int i = 0; i < 300; ++i) {
                const Program program = Program::compile(
                    problem.grammar().decode(i == 0 ? Genes() : randomGenes(random)).text(), "test");
                QVERIFY(program.warnings.empty() && program.explorers.size() >= 3 &&
                        program.explorers.size() <= 6);
                for (const double score :
                     problem.score(program, {.maps = 1, .stepLimit = 100'000'000}, random, {}).objectives)
                    QVERIFY(score >= 0 && score <= 1);
            }
        }
    }

    void operatorsChangeOneSlot()
    {
        Random random(2);
        Genes ones{};
        ones.fill(1);
        std::map<std::ptrdiff_t, int> crossings;
        int leadingMutations = 0;
        for (int i = 0; i < 7000; ++i) {
            ++crossings[std::ranges::count(crossed({}, ones, random), 1)];
            Genes genes{};
            mutate(genes, random);
            QCOMPARE_GE(std::ranges::count(genes, 0), 101);
            leadingMutations += genes[0] + genes[1] > 0 ? 1 : 0;
        }
        QVERIFY(crossings.size() == 2 && std::abs(crossings[20] - 5000) < 150 &&
                std::abs(leadingMutations - 1960) < 150);
    }

    void fitnessFollowsThePaper()
    {
        const std::map<char, std::string> zelda{{'.', "empty"}, {'w', "solid"}, {'A', "player"},
                                                {'+', "key"},   {'g', "door"},  {'1', "enemy"}};
        QCOMPARE(paperScores("zelda", {"A.1.+", "wwww.", "g...."}, zelda),
                 (std::vector<double>{100, 100, 100, 50, 50}));
        QCOMPARE(paperScores("zelda", {"A.g.+", "11111"}, zelda),
                 (std::vector<double>{100, 100, 100, 80, 40}));
        QCOMPARE(paperScores("zelda", {"AAA.+", "....."}, zelda), (std::vector<double>{80, 100, 0, 0, 0}));
        const std::map<char, std::string> sokoban{
            {'-', "empty"}, {'#', "solid"}, {'@', "player"}, {'$', "crate"}, {'.', "target"}};
        QCOMPARE(paperScores("sokoban", {"@-$-.", "#####"}, sokoban),
                 (std::vector<double>{100, 50, 100, 15}));
        QCOMPARE(paperScores("sokoban", {"@$$$.", "$$$##"}, sokoban), (std::vector<double>{100, 60, 50, 0}));
        QCOMPARE(paperScores("maze", {".#.#."}, {{'.', "empty"}, {'#', "solid"}}),
                 (std::vector<double>{80, 0}));
    }

    void startingFromRockGainsNothing()
    {
        // An open 14x14 map has a path of 26, and the random fill one of about 17.
        const Problem problem(gameNamed("maze"), presetOf("maze", "paper"));
        const std::string open =
            scriptDrawing(naive::Rows(14, std::string(14, '.')), {{'.', "empty"}, {'#', "solid"}});
        const double gain =
            problem.score(open, {.maps = 500, .stepLimit = 1'000'000}, Random(1), {}).objectives[1];
        QVERIFY2(gain > 0.3 && gain < 0.6, qPrintable(QString::number(gain)));
        QCOMPARE(problem.score(open, {.maps = 500, .minimumShare = 1, .stepLimit = 1'000'000}, Random(1), {})
                     .objectives[1],
                 0.0);
        QCOMPARE(problem.score(open, {.maps = 5, .measuresAll = true, .stepLimit = 1'000'000}, Random(1), {})
                     .diversity,
                 0.0);
    }

    void theRandomFillIsKnownHoweverItIsSpelt()
    {
        const Problem problem(gameNamed("maze"), presetOf("maze", "paper"));
        const auto gainAfter = [&](const std::string& fill) {
            std::string script =
                "{'metadata':{'min':'1','max':'1'},'entities':['floor','wall'],'explorers':[{'rules':['" +
                fill + "']},{'rules':['->self(floor)']}]}";
            std::ranges::replace(script, '\'', '"');
            return problem.score(script, {.maps = 500, .stepLimit = 1'000'000}, Random(1), {}).objectives[1];
        };
        QCOMPARE_LT(std::abs(gainAfter("self(any)->self(floor:3|wall:3)") - gainAfter("->self(wall)")), 0.05);
        QCOMPARE(gainAfter("->self(floor)"), 0.0);
    }

    void aTargetReplacesOnlyItsOwnObjective()
    {
        const auto names = [](const char* target) {
            return join(Problem(gameNamed("sokoban"),
                                presetOf("sokoban", "paper", {fmt::format("targets=[{}]", target)}))
                            .objectiveNames());
        };
        QCOMPARE(names("crates=5"), std::string("players, balance, solution_length, crates=5"));
        QCOMPARE(names("solution_length=8"), std::string("players, crates, balance, solution_length=8"));
    }

    void twoSweepsNeverExceedTheLongestPath()
    {
        const Game& maze = gameNamed("maze");
        Random random(3);
        marahel::Terrain terrain;
        int exact = 0;
        for (int i = 0; i < 500; ++i) {
            const Level level = randomLevel(maze, {random.between(1, 14), 9}, 0.5, 0, random);
            const auto [regions, path] = terrain.survey(level, 0, random);
            QCOMPARE(regions, std::ssize(naive::groupSizes(maze.rows(level), ".")));
            QCOMPARE_LE(path, naive::longestWalk(maze.rows(level)));
            exact += path == naive::longestWalk(maze.rows(level)) ? 1 : 0;
        }
        QCOMPARE_GT(exact, 470);
    }

    void frontsMatchPeelingAndVolumesMatchCounting()
    {
        Random random(4);
        for (int i = 0; i < 60; ++i) {
            std::vector<Point> points(40, Point(2 + i % 2));
            for (Point& point : points)
                std::ranges::generate(point, [&] { return random.below(6) / 5.0; });
            const auto covers = [](const Point& a, const Point& b) {
                return std::ranges::equal(a, b, std::greater_equal());
            };
            const std::vector<int> fronts = frontsOf(points);
            for (size_t one = 0; one < points.size(); ++one) {
                int expected = 0;
                for (size_t other = 0; other < points.size(); ++other)
                    expected =
                        std::max(expected, covers(points[other], points[one]) && points[other] != points[one]
                                               ? fronts[other] + 1
                                               : 0);
                QCOMPARE(fronts[one], expected);
            }
            points.resize(5);
            int covered = 0;
            for (int box = 0; box < 125; ++box) {
                const std::array steps{box % 5, box / 5 % 5, box / 25};
                Point corner(points[0].size());
                std::transform(steps.begin(), steps.begin() + std::ssize(corner), corner.begin(),
                               [](int step) { return (step + 0.5) / 5; });
                covered +=
                    std::ranges::any_of(points, [&](const Point& point) { return covers(point, corner); })
                        ? 1
                        : 0;
            }
            QCOMPARE_LT(std::abs(hypervolumeOf(points) - covered / 125.0), i % 2 == 0 ? 1e-9 : 0.03);
        }
        const std::vector<double> room =
            crowdingOf(std::vector<Point>{{0, 1}, {0.25, 0.5}, {0.5, 0.25}, {1, 0}}, std::vector(4, 0));
        QVERIFY(room[0] == 3e6 && room[3] == 3e6 && std::abs(room[1] - 1.25) < 1e-4);
    }

    void aRunIsTheSameOnAnyThreadsAndAfterAStop()
    {
        for (const char* preset : {"default", "paper"}) {
            const Scratch scratch;
            ThreadPool one(1);
            ThreadPool three(3);
            TrainingTask whole = smallTask(scratch, "whole");
            TrainingTask parts = smallTask(scratch, "parts");
            whole.config = parts.config = preset;
            const Game& game = gameNamed("zelda");
            QVERIFY(method().evolve(game, whole, {one, {}}, {}) == TrainingEnd::Finished);
            std::stop_source source;
            const auto stopAtTwo = [&](const EvolutionProgress& progress) {
                progress.generation == 2 && source.request_stop();
            };
            QVERIFY(method().evolve(game, parts, {three, source.get_token()}, stopAtTwo) ==
                    TrainingEnd::Stopped);
            QVERIFY(method().load(game, {parts.folder}) != nullptr);
            VERIFY_CONTAINS(errorOf([&] { method().evolve(game, parts, {three, {}}, {}); }),
                            "exists already");
            VERIFY_CONTAINS(errorOf([&] {
                                method().evolve(
                                    game, {.overrides = {"maps=9"}, .folder = parts.folder, .resume = true},
                                    {three, {}}, {});
                            }),
                            "only generations");
            method().evolve(game, {.folder = parts.folder, .resume = true}, {three, {}}, {});
            for (const char* file :
                 {"script.json", "front.csv", "history.csv", "front/001.json", "checkpoint.safetensors"})
                QVERIFY2(readBytes(whole.folder / file, 1 << 24) == readBytes(parts.folder / file, 1 << 24),
                         file);
        }
    }

    void onlyTheDefaultSamplesSurvivorsAgain()
    {
        ThreadPool workers(2);
        for (const auto& [preset, most] : {std::pair("paper", 1), {"default", 4}}) {
            Evolution evolution(gameNamed("maze"), presetOf("maze", preset, {"population=20", "maps=3"}));
            for (int generation = 0; generation < 4; ++generation)
                evolution.advance({workers, {}});
            QCOMPARE(std::ranges::max(evolution.population(), {}, &Individual::samples).samples, most);
        }
    }

    void aTargetOfAnyGameCanBeEvolvedFor()
    {
        const Scratch scratch;
        ThreadPool workers(2);
        const TrainingTask task{.overrides = {"population=80", "maps=10", "generations=40", "fresh_maps=100",
                                              "size=7x7", "targets=[enemies=5..6]"},
                                .folder = scratch.path("run")};
        EvolutionProgress last;
        method().evolve(gameNamed("zelda"), task, {workers, {}},
                        [&](const EvolutionProgress& progress) { last = progress; });
        QCOMPARE(last.objectives.back(), std::string("enemies=5..6"));
        QCOMPARE_LT(last.history.front().hypervolume, 0.2);
        QCOMPARE_GT(last.best->fresh->objectives.back(), 0.7);
    }

    void theShippedScriptsMeetTheirFigures()
    {
        ThreadPool workers(1);
        for (const auto& [name, least] : {std::pair("maze", 0.9), {"zelda", 0.8}, {"sokoban", 0.8}}) {
            const Game& game = gameNamed(name);
            const auto script = method().compile(readText(method().shippedModel(game)), "shipped", {});
            const ScriptScores scores =
                method().judge(game, *script, presetOf(name, "paper"), 1000, 77, {workers, {}}).second;
            QVERIFY2(std::ranges::min(scores.objectives) >= least && scores.playable >= 0.9 &&
                         scores.diversity >= 0.2,
                     name);
        }
    }

    void versionOneResumes()
    {
        const Scratch scratch;
        std::filesystem::copy(fixturePath("marahel-v1"), scratch.path("run"));
        ThreadPool workers(1);
        QVERIFY(method().load(gameNamed("maze"), {scratch.path("run")}) != nullptr);
        EvolutionProgress last;
        method().evolve(gameNamed("maze"),
                        {.overrides = {"generations=4"}, .folder = scratch.path("run"), .resume = true},
                        {workers, {}}, [&](const EvolutionProgress& progress) { last = progress; });
        QCOMPARE(last.history.size(), size_t{5});
    }
};

QTEST_GUILESS_MAIN(EvolutionTest)
#include "evolutiontest.moc"

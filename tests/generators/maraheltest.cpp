#include "core/io/files.h"
#include "core/pipeline/pipeline.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "generators/marahel/language/regions.h"
#include "generators/marahel/language/runner.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::marahel;
using namespace tilewright::tests;

namespace {

std::atomic<int> allocations = 0;

/// A script of the entities a, b and c. Single quotes stand for double ones.
std::string scriptOf(const std::string& explorers, const std::string& more = {})
{
    std::string text = "{'metadata':{'min':'9x7','max':'9x7'},'entities':['a','b','c']," + more +
                       "\n'explorers':[" + explorers + "]}";
    std::ranges::replace(text, '\'', '"');
    return text;
}

/// Rows of a, b, c, and '?' for what is undefined.
naive::Rows run(const std::string& script, Size size = {9, 7}, std::uint64_t seed = 1,
                const Runner::Options& options = {})
{
    Map map(size, Undefined);
    Random random(seed);
    Runner().run(Program::compile(script, "test"), map, random, options);
    naive::Rows rows(size.height);
    for (int i = 0; i < map.area(); ++i)
        rows[i / size.width] += " ?!abc"[map[i]];
    return rows;
}

/// Some estimators worked out from text.
int estimate(const std::string& estimator, const naive::Rows& rows, Cell at)
{
    const Size size{static_cast<int>(rows[0].size()), static_cast<int>(rows.size())};
    if (estimator.size() == 1)
        return std::isdigit(estimator[0]) != 0 ? estimator[0] - '0' : naive::countOf(rows, estimator[0]);
    if (estimator == "dist(out)")
        return std::min({at.x, at.y, size.width - at.x, size.height - at.y});
    const std::string list = estimator.substr(estimator.find('('));
    int count = 0;
    int nearest = -1;
    for (int y = -1; y <= size.height; ++y) {
        for (int x = -1; x <= size.width; ++x) {
            const int steps = std::abs(x - at.x) + std::abs(y - at.y);
            const bool member = estimator.starts_with("plus")
                                    ? steps <= 1
                                    : std::abs(x - at.x) <= 1 && std::abs(y - at.y) <= 1;
            const auto copies =
                static_cast<int>(std::ranges::count(list, size.contains({x, y}) ? rows[y][x] : 'o'));
            count += member ? copies : 0;
            nearest = copies > 0 && (nearest < 0 || steps < nearest) ? steps : nearest;
        }
    }
    return estimator.starts_with("dist") ? nearest : count;
}

const std::vector<std::string>& estimators()
{
    static const std::vector<std::string> all{"dist(c)",    "dist(b|c)",  "dist(out)", "plus(a)",
                                              "all(b|b|c)", "all(out|c)", "c",         "3"};
    return all;
}

const std::string& noisyFill()
{
    static const std::string fill = "{'rules':['->self(a:20|b:10|c)']}";
    return fill;
}

} // namespace

void* operator new(size_t bytes)
{
    ++allocations;
    return std::malloc(bytes + 1);
}

// A sanitizer's own version of this one would not call the one above.
void* operator new(size_t bytes, const std::nothrow_t& /*tag*/) noexcept
{
    return operator new(bytes);
}

void operator delete(void* memory, const std::nothrow_t& /*tag*/) noexcept
{
    std::free(memory);
}

void operator delete(void* memory) noexcept
{
    std::free(memory);
}

void operator delete(void* memory, size_t /*bytes*/) noexcept
{
    std::free(memory);
}

class MarahelTest : public QObject
{
    Q_OBJECT

private slots:
    void conditionsMatchASimpleReading()
    {
        Random random(1);
        for (std::uint64_t seed = 0; seed < 300; ++seed) {
            const std::string left = random.pick(estimators());
            const std::string right = random.pick(estimators());
            const int comparison = random.below(6);
            const naive::Rows before = run(scriptOf(noisyFill()), {9, 7}, seed);
            const std::string rule =
                fmt::format("{}{}{} -> self(undefined)", left,
                            std::array{"<", "<=", "==", "!=", ">=", ">"}[comparison], right);
            const naive::Rows after =
                run(scriptOf(noisyFill() + ",{'type':'rorder','parameters':{'replace':'buffer'},'rules':['" +
                             rule + "']}"),
                    {9, 7}, seed);
            for (int i = 0; i < 63; ++i) {
                const Cell cell{i % 9, i / 9};
                const int a = estimate(left, before, cell);
                const int b = estimate(right, before, cell);
                const bool holds =
                    a < 0 || b < 0 || std::array{a < b, a <= b, a == b, a != b, a >= b, a > b}[comparison];
                QVERIFY2(after[cell.y][cell.x] == (holds ? '?' : before[cell.y][cell.x]), rule.c_str());
            }
        }
    }

    void aWideExplorerAlwaysTakesTheBestCellLeft()
    {
        constexpr Size size{6, 5};
        Random random(2);
        for (std::uint64_t seed = 0; seed < 60; ++seed) {
            const std::array heuristics{random.pick(estimators()), random.pick(estimators())};
            naive::Rows rows = run(scriptOf(noisyFill()), size, seed);
            Grid<float> before(size, 1);
            // The same seed with one more visit shows which cell came next.
            for (int tiles = 1; tiles <= size.area(); ++tiles) {
                Grid<float> visits(size);
                const std::string wide = fmt::format(",{{'type':'wide','parameters':{{'tiles':{},'heuristics'"
                                                     ":'{},{}'}},'rules':['random<0.6->horz(a|b|c)']}}",
                                                     tiles, heuristics[0], heuristics[1]);
                const naive::Rows next = run(scriptOf(noisyFill() + wide), size, seed, {.visits = &visits});
                const std::vector<Cell> open = before.find(1);
                const auto keyOf = [&](Cell cell) {
                    return std::pair(estimate(heuristics[0], rows, cell),
                                     estimate(heuristics[1], rows, cell));
                };
                const auto taken = std::ranges::find(open, 2.0F, [&](Cell cell) { return visits[cell]; });
                QVERIFY2(taken != open.end() && keyOf(*taken) == keyOf(std::ranges::min(open, {}, keyOf)),
                         wide.c_str());
                rows = next;
                before = visits;
            }
        }
    }

    void limitsAndProgressCountAsDescribed()
    {
        const auto count = [](const std::string& explorer, const std::string& more = {}) {
            return naive::countOf(run(scriptOf(explorer, more)), 'a');
        };
        QCOMPARE(count("{'parameters':{'changes':20},'rules':['cpercent<0.25->self(a)','->self(b)']}"), 5);
        QCOMPARE(count("{'type':'rorder','parameters':{'tiles':'40'},'rules':['percent>=0.75->self(a)']}"),
                 10);
        QCOMPARE(
            count("{'type':'rorder','parameters':{'repeats':2},'rules':['self(b)->self(a)','->self(b)']}"),
            63);
        QCOMPARE(count("{'parameters':{'changes':0},'rules':['->self(a)']},{'parameters':{'tiles':0},'rules':"
                       "['->self(a)']}"),
                 0);
        QCOMPARE(count("{'rules':['self(unknown), a<7->self(a)']}"), 7);
        // Each region is swept once, however small, and counts only its own cells.
        const std::string halves = "'regions':{'type':'equal','number':2,'parameters':{'min':'2x1'}},";
        QCOMPARE(count("{'region':'all','rules':['self(undefined)->self(a)','->self(b)']}", halves), 63);
        QCOMPARE(count("{'region':'0,1','rules':['a<3->self(a)']}", halves), 6);
    }

    void connectJoinsEachRegionWithinItself()
    {
        const std::string script =
            scriptOf("{'rules':['->self(a|b:2)']},{'type':'connect','region':'all','parameters':{'entities':'"
                     "a'},'rules':['self(b)->self(a)']}",
                     "'regions':{'type':'equal','number':2,'parameters':{'min':'1x2'}},");
        for (std::uint64_t seed = 0; seed < 50; ++seed) {
            const naive::Rows rows = run(script, {9, 12}, seed);
            QCOMPARE(naive::groupSizes({rows.begin(), rows.begin() + 6}, "a").size(), size_t{1});
            QCOMPARE(naive::groupSizes({rows.begin() + 6, rows.end()}, "a").size(), size_t{1});
        }
        const naive::Rows stuck =
            run(scriptOf(noisyFill() + ",{'type':'connect','parameters':{'entities':'b','directions':'left'},"
                                       "'rules':['self(undefined)->self(c)']}"));
        QCOMPARE(naive::countOf(stuck, '?'), 0);
    }

    void dividersKeepTheirBounds()
    {
        Random random(3);
        std::vector<Region> regions;
        for (int i = 0; i < 600; ++i) {
            const Size map{random.between(16, 40), random.between(16, 40)};
            const Size least{random.between(1, 4), random.between(1, 4)};
            const Divider divider{static_cast<Divider::Kind>(i % 3),
                                  random.between(1, 5),
                                  {least, {least.width + random.below(4), least.height + random.below(4)}}};
            divide(divider, map, random, regions);
            QVERIFY(std::ssize(regions) == divider.number ||
                    (divider.kind == Divider::Kind::Equal && std::ssize(regions) >= least.area()));
            Grid<int> covered(map);
            for (const auto& [origin, size] : regions) {
                QVERIFY(size.area() > 0 && map.contains(origin) &&
                        map.contains(origin + Cell{size.width - 1, size.height - 1}));
                QVERIFY(divider.kind == Divider::Kind::Equal || (size.width <= divider.bounds.high.width &&
                                                                 size.height <= divider.bounds.high.height));
                for (int cell = 0; cell < size.area(); ++cell)
                    QCOMPARE(++covered[(origin + Cell{cell % size.width, cell / size.width})], 1);
            }
        }
    }

    void theModeOf2020HasItsOwnNoiseAndDistances()
    {
        const auto share = [](const std::string& rule, const std::string& mode) {
            return naive::countOf(
                       run(scriptOf("{'rules':['->self(b)']},{'rules':['" + rule + "->self(a)']}", mode),
                           {40, 40}),
                       'a') /
                   1600.0;
        };
        const std::string old = "'mode':'2020',";
        QVERIFY(share("noise>0.28", old) == 0 && share("noise>0.25", old) > 0 && share("noise>0.28", "") > 0);
        QVERIFY(share("noise<-0.62", old) == 0 && share("noise<-0.59", old) > 0);
        QVERIFY(share("dist(out)>50", old) == 1 && share("dist(out)>50", "") == 0);
    }

    void mistakesAreNamed_data()
    {
        QTest::addColumn<QString>("explorer");
        QTest::addColumn<QString>("message");
        const auto rule = [](const char* text, const char* message) {
            QTest::newRow(text) << QString("{'rules':['->self(a)','%1']}").arg(text) << QString(message);
        };
        rule(
            "self(a), pluss(b) -> self(a)",
            R"(test:2:59: explorer 2, rule 2, column 10: unknown neighbourhood "pluss"; did you mean "plus")");
        rule("self(a|d) -> self(a)", R"(column 8: unknown entity "d")");
        rule("a=1 -> self(a)", R"(column 2: "=" is no operator)");
        rule("a> -> self(a)", "column 3: something to measure is missing");
        rule("self(a) self(b)", R"(no "->")");
        rule("-> self(out)", R"(column 9: "out" cannot be written)");
        rule("-> self(a,b)", "column 8: this bracket is not closed");
        rule("-> self(any|a)", "only as a whole list");
        rule("-> self(a:-1)", "number of copies");
        rule("randon<1 -> a", R"(did you mean "random")");
        const auto other = [](const char* text, const char* message) {
            QTest::newRow(text) << text << message;
        };
        other("{'type':'wide','rules':[]}", R"(explorer 2: "wide" needs the parameter "heuristics")");
        other("{'region':'mpa','rules':[]}", R"(unknown region "mpa")");
        other("{'region':'2','rules':[]}", "there is no region 2");
        other("{'region':'1','rules':[]}", "explorer 2: there is no region 1: this map has room for only 1");
        other("{'parameters':{'repeats':'x'},'rules':[]}",
              R"(test:2:52: explorer 2: "repeats" must be a whole number)");
        other("{'rules':[],}", "test:2:39: not valid JSON");
        other("{}", R"("rules" is missing)");
    }

    void mistakesAreNamed()
    {
        QFETCH(QString, explorer);
        QFETCH(QString, message);
        const std::string script =
            scriptOf("{'rules':[]}," + explorer.toStdString(), "'regions':{'type':'equal','number':2},");
        VERIFY_CONTAINS(errorOf([&] { run(script); }), message.toStdString());
    }

    void unknownParametersGetAWarning()
    {
        const Program program = Program::compile(scriptOf("{'parameters':{'change':3},'rules':[]}"), "test");
        VERIFY_CONTAINS(program.warnings.at(0).what(), R"(did you mean "changes")");
    }

    void noScriptRunsForEver()
    {
        for (const char* endless : {"'parameters':{'repeats':1e9,'tiles':0}",
                                    "'type':'drunk','parameters':{'tiles':1e9,'changes':1e9}",
                                    "'type':'wide','parameters':{'heuristics':'random'}",
                                    "'type':'connect','parameters':{'entities':'b'}"}) {
            const std::string script = scriptOf(noisyFill() + ",{" + endless + ",'rules':['->self(a)']}");
            VERIFY_CONTAINS(errorOf([&] { run(script, {300, 300}, 1, {.stepLimit = 3'000'000}); }),
                            "explorer 2: the script has taken more than");
        }
        VERIFY_CONTAINS(errorOf([] { run(std::string(100'000, '[')); }), "nested");
        VERIFY_CONTAINS(errorOf([] { run(R"({"metadata":{"min":"99999x9","max":"9x9"}})"); }),
                        "from 1 to 1024");
    }

    void damagedScriptsNeverCrash()
    {
        const std::string original = readText(exampleScripts(gameNamed("zelda")).front());
        Random random(4);
        int ran = 0;
        for (int i = 0; i < 3000; ++i) {
            std::string text = original;
            for (int edits = random.between(1, 3); edits > 0; --edits)
                text.replace(random.below(std::ssize(text)), random.below(3),
                             original.substr(random.below(std::ssize(original)), random.below(6)));
            try {
                Map map({7, 5}, Undefined);
                Runner().run(Program::compile(text, "test"), map, random, {.stepLimit = 100'000});
                ++ran;
            } catch (const TextError& error) {
                QCOMPARE_LE(error.offset(), text.size());
            }
        }
        QVERIFY(ran > 100 && ran < 2900);
    }

    void runningAllocatesNothing()
    {
        std::string explorers = noisyFill();
        for (const std::string type : {"vert", "random", "digger", "greedy", "connect", "wide", "rorder"})
            explorers += ",{'type':'" + type +
                         "','region':'map,all','parameters':{'heuristics':'dist(c),all(b)'},'rules':['dist(b)"
                         ">1,noise>0->plus(b|c)']}";
        const Program program =
            Program::compile(scriptOf(explorers, "'regions':{'type':'bsp','number':3},"), "test");
        const Map blank({12, 12}, Undefined);
        Map map = blank;
        const Runner::Options options;
        Runner runner;
        const auto allocationsOfTenMaps = [&] {
            const int before = allocations;
            Random random(1);
            for (int i = 0; i < 10; ++i)
                runner.run(program, map = blank, random, options);
            return allocations - before;
        };
        QCOMPARE_GT(allocationsOfTenMaps(), 0);
        QCOMPARE(allocationsOfTenMaps(), 0);
    }

    void entitiesBecomeTilesAndLocksAreSeenButNeverWritten()
    {
        const Game& zelda = gameNamed("zelda");
        const auto compile = [](const std::string& text) {
            return builtInRegistry().scriptMethod().compile(text, "test", {});
        };
        const auto script = compile(scriptOf("{'rules':['->self(b)']},{'rules':['plus(a)>0->self(c)']}",
                                             "'tiles':{'a':'A','b':'w'},"));
        QCOMPARE(script->entitiesWithoutTile(zelda), std::vector<std::string>{"c"});
        VERIFY_CONTAINS(errorOf([&] { script->generatorFor(zelda, {}); }),
                        R"(test:1:59: zelda has no tile called "c")");
        VERIFY_CONTAINS(errorOf([&] { script->generatorFor(zelda, {"c=Q"}); }), "which has '.' floor");
        Request request{.sketch = Sketch(levelOf(zelda, "..A..|g...1")), .raw = true, .withStages = true};
        for (const int index : {2, 5})
            request.sketch.locks[index] = Lock::Locked;
        ThreadPool workers(1);
        const Suggestion made =
            suggest(*script->generatorFor(zelda, {"c=."}), request, {workers, {}}).levels.at(0);
        QCOMPARE(textOf(zelda, made.level), std::string("w.A.w|gw.ww"));
        QCOMPARE(textOf(zelda, made.stages->at(1).level), std::string("wwAww|gwwww"));
        QCOMPARE(made.stages->at(2).marks.size(), size_t{3});
    }

    void everyExampleGivesPlayableLevels()
    {
        ThreadPool workers(1);
        for (const char* name : {"maze", "zelda", "sokoban"}) {
            const Game& game = gameNamed(name);
            for (const std::filesystem::path& file : exampleScripts(game)) {
                if (file.parent_path().filename() != name && game.name() != "maze")
                    continue;
                const auto generator = builtInRegistry().method("marahel").load(game, {file});
                const Request request{.sketch = Sketch(*generator->sizeFor({})), .count = 40, .raw = true};
                QVERIFY2(suggest(*generator, request, {workers, {}}).outcome.onTarget >= 28, file.c_str());
            }
        }
    }
};

QTEST_GUILESS_MAIN(MarahelTest)
#include "maraheltest.moc"

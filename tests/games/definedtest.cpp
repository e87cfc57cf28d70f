#include "core/formats/projectfile.h"
#include "core/forwardmodel.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "games/defined/definedgame.h"
#include "tests/support/naivedefined.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::unique_ptr<Game> gameOfText(const std::string& text)
{
    return defined::gameFrom(Settings::parse(text, "g.yaml"), "g.yaml");
}

std::string replacedIn(const std::string& text, const char* part, const char* with)
{
    return QByteArray::fromStdString(text).replace(part, with).toStdString();
}

const std::string smallGame = "tilewright_game: 1\nname: g\nmovement: walk\ngoals: [{reach: E}]\ntiles:\n"
                              "  - {symbol: ., is: floor}\n  - {symbol: W, is: wall}\n"
                              "  - {symbol: A, is: player}\n  - {symbol: E, is: exit}\n";

} // namespace

class DefinedTest : public QObject
{
    Q_OBJECT

private slots:
    void theSolverAgreesWithRulesWrittenOut_data()
    {
        QTest::addColumn<QString>("file");
        for (const std::string name : {"floe", "vault", "belfry"})
            QTest::newRow(name.c_str()) << (dataFolder() / "games" / (name + ".yaml")).c_str();
        QTest::newRow("the fixture") << fixturePath("game-v1/crypt-run.yaml").c_str();
    }

    void theSolverAgreesWithRulesWrittenOut()
    {
        QFETCH(QString, file);
        const auto game = defined::gameFrom(
            Settings::read(file.toStdString()).overlaidWith(Settings::parseAssignment("requires=[]")),
            file.toStdString());
        Random random(1);
        int playable = 0;
        for (int i = 0; i < 3000; ++i) {
            const Size size{random.between(4, 6), random.between(3, 5)};
            const Level level = randomLevel(*game, size, random.uniform(0, 0.3), random.below(12), random);
            const Analysis analysis = game->analyse(level, Budget::normal());
            const auto fewest = naive::fewestMovesIn(game->name(), game->rows(level));
            const std::string shown = textOf(*game, level) + " " + analysis.solution + analysis.reason;
            QVERIFY2(analysis.verdict == (fewest ? Verdict::Playable : Verdict::Unplayable), shown.c_str());
            QVERIFY2(fewest || (analysis.defects > 0 && !analysis.reason.empty()), shown.c_str());
            if (!fewest)
                continue;
            ++playable;
            QVERIFY2(*fewest == analysis.metrics[0] && winsWith(game->play(level), analysis.solution),
                     shown.c_str());
            for (int metric = 0; metric < game->metricCount(); ++metric)
                QVERIFY2(game->metricBounds(metric, size).contains(analysis.metrics[metric]), shown.c_str());
        }
        QCOMPARE_GT(playable, 200);
    }

    void templatesAgreeWithTheBuiltInGames_data() { addTurnBasedGameRows(); }
    void templatesAgreeWithTheBuiltInGames()
    {
        QFETCH(QString, game);
        const Game& builtIn = gameNamed(game);
        const Game& restated = templateGame(game.toStdString());
        Random random(2);
        for (int i = 0; i < 3000; ++i) {
            Level level = randomLevel(builtIn, {random.between(3, 7), random.between(2, 5)},
                                      random.uniform(0, 0.4), random.below(5), random);
            if (random.chance(0.1))
                level[0] = static_cast<Tile>(random.below(builtIn.tileCount()));
            const Analysis expected = builtIn.analyse(level, Budget::normal());
            const Analysis found = restated.analyse(level, Budget::normal());
            QVERIFY2(found.verdict == expected.verdict && found.solution.size() == expected.solution.size(),
                     textOf(builtIn, level).c_str());
            QVERIFY2(game == "sokoban" || solverMetrics(restated, found) == solverMetrics(builtIn, expected),
                     textOf(builtIn, level).c_str());
            // Difficulty depends on which of the shortest solutions is found.
            QVERIFY2(!found.playable() || std::abs(found.metrics.back() - expected.metrics.back()) <= 15,
                     textOf(builtIn, level).c_str());
            const TileCounts counts = countTiles(level.window({}, {2, 2}));
            const TileMask allowed = restated.allowedTiles(restated.countRules(level.size()), counts, i % 5);
            const TileMask possible = builtIn.allowedTiles(builtIn.countRules(level.size()), counts, i % 5);
            // Where rules overlap, as Sokoban's do, the mask may be too strict in the last cells.
            QVERIFY(game == "sokoban" ? (allowed & ~possible) == 0 : allowed == possible);
        }
    }

    void reasonsNameWhatIsWrong_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char* game, const char* rows, const char* reason) {
            QTest::newRow(reason) << game << rows << reason;
        };
        row("floe", "A...|.f..|...E", "the fish cannot be reached");
        row("floe", "Af.E|....|....", "moves is 1, and must be at least 2");
        row("vault", "AR$r|###E", "the treasure cannot be reached; the red key cannot be reached");
        row("vault", "Ar$R|...E", "the red door can be bypassed");
        row("vault", "ArR$Eb", "no blue door: the numbers must match");
        row("belfry", "Ab.|..E|H##", "the ringer has nothing to stand on");
        row("belfry", "E..|#..|#..|#.A|#b#|#.H", "the arch cannot be reached");
    }

    void reasonsNameWhatIsWrong()
    {
        QFETCH(QString, game);
        QFETCH(QString, rows);
        QFETCH(QString, reason);
        const Game& rules = gameNamed(game);
        VERIFY_CONTAINS(rules.analyse(levelOf(rules, rows.toStdString()), Budget::quick()).reason,
                        reason.toStdString());
    }

    void jumpsFollowTheirArcAndRopesAndPlatformsBear()
    {
        const auto solution = [](const std::string& options, const char* rows) {
            const auto game = gameOfText(replacedIn(smallGame, "walk", "platform") +
                                         "  - {symbol: '=', is: platform}\n  - {symbol: '-', is: rope}\n"
                                         "  - {symbol: x, is: hazard}\n" +
                                         options);
            return game->analyse(levelOf(*game, rows), Budget::quick()).solution;
        };
        QCOMPARE(solution("jump: [3]", "E|.|.|A"), std::string("j"));
        QCOMPARE(solution("jump: 2", "E|.|.|A"), std::string());
        QCOMPARE(solution("jump: [2]", "E|.|.|=|A"), std::string("jj"));
        QCOMPARE(solution("jump: 0", "A--E|WxxW"), std::string("rrr"));
        QCOMPARE(solution("jump: 0", "A..E|WxxW"), std::string());
        QCOMPARE(solution("jump: 0", "A..|W..|WxE"), std::string("rr"));
        QCOMPARE(solution("jump: 0\nfall: straight", "A..|W..|WxE"), std::string());
        QCOMPARE(solution("jump: 1\nfall: straight", "...|AxE"), std::string("jrr"));
    }

    void aSpentBudgetGivesUnknownOrASolutionNotProvenShortest()
    {
        const auto game = gameOfText(replacedIn(smallGame, "[{reach: E}]", "[{collect: c}, {reach: E}]") +
                                     "  - {symbol: c, is: item}\n");
        const Level level = levelOf(*game, "Acccccccc|ccccccccc|ccccccccc|ccccccccc|ccccccccE");
        QVERIFY(game->analyse(level, {2000, false}).verdict == Verdict::Unknown);
        const Analysis greedy = game->analyse(level, {2000, true});
        QVERIFY(!greedy.optimal && winsWith(game->play(level), greedy.solution));
        const std::stop_source cancelled;
        cancelled.request_stop();
        VERIFY_CONTAINS(game->analyse(level, Budget::deep(), cancelled.get_token()).reason, "cancelled");
    }

    void aMostDoesNotLiftTheUsualLeastAndASlideCountsItsDoors()
    {
        const auto game =
            gameOfText(replacedIn(replacedIn(smallGame, "[{reach: E}]", "[{collect: key}, {reach: E}]"),
                                  "walk", "slide") +
                       "  - {symbol: i, is: ice}\n  - {symbol: k, is: key}\n  - {symbol: K, is: key}\n  - "
                       "{symbol: D, is: door, on: i}\n"
                       "touch: stopping\ncounts: [{tiles: k, most: 3}]\nrequires: [{needed: D}]");
        QCOMPARE(game->analyse(levelOf(*game, "A.E"), Budget::quick()).reason, std::string("no key"));
        QCOMPARE(game->analyse(levelOf(*game, "AkDiE"), Budget::quick()).solution, std::string("rr"));
        QCOMPARE(game->analyse(levelOf(*game, "AkEWK"), Budget::quick()).reason,
                 std::string("the key cannot be reached"));
    }

    void playShowsWhatHasHappened()
    {
        const Game& game = gameNamed("vault");
        const auto play = game.play(levelOf(game, "rAR$E"));
        QVERIFY(!play->move('r') && play->move('l'));
        QCOMPARE(play->status(), std::string("1 treasure to collect; you hold: red key"));
        QCOMPARE(play->finish(Budget::quick(), {}).value_or(""), std::string("rrrr"));
        QVERIFY(play->move('r') && play->move('r') && play->move('r'));
        QCOMPARE(textOf(game, play->view()), std::string("...AE"));

        const Game& floe = gameNamed("floe");
        const auto model = floe.simulate(levelOf(floe, "Af.O|...E"));
        model->advance(RightButton);
        QVERIFY(model->state() == Playthrough::State::Lost &&
                model->death() == Death(floe.tileFor('O'), {3, 0}));
    }

    void mistakesInTheFileAreNamed_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const std::string& text, const char* message) {
            QTest::newRow(message) << text.c_str() << message;
        };
        row(replacedIn(smallGame, "movement", "movment"), "g.yaml:3:1");
        row(replacedIn(smallGame, "walk", "wlak"), "did you mean \"walk\"");
        row(replacedIn(smallGame, "reach: E", "reach: exti"), "did you mean \"exit\"");
        row(replacedIn(smallGame, "reach: E", "collect: E"), "only keys and items");
        row(replacedIn(smallGame, "game: 1", "game: 2"), "use a newer one");
        row(replacedIn(smallGame, "symbol: W", "symbol: A"), "stands for another tile");
        row(replacedIn(smallGame, "name: g", "name: ../g"), "lower-case letters");
        row(smallGame + "  - {symbol: o, is: crate}", "push and a tile that is a crate");
        row(smallGame + "  - {symbol: D, is: door}", "a door needs a \"key\"");
        row(smallGame + "  - {symbol: m, is: marker, sprite: monstre}", "did you mean \"monster\"");
        row(smallGame + "  - {symbol: m, is: marker, sprite: gone.png}", "gone.png");
        row(smallGame + "counts: [{tiles: W, most: aera / 2}]", "did you mean \"area\"");
        row(smallGame + "counts: [{tiles: W, most: (1 + }]", "at the end");
        row(smallGame + "counts: [{tiles: W, least: 3, most: 2}]", "no number is from 3 to 2");
        row(smallGame + "counts: [{tiles: W, least: 3}, {tiles: W, most: 2}]", "contradict");
        row(smallGame + "checker: {command: rm x}", "no shell is used");
        row(smallGame + "summary: " + std::string(500, '['), "g.yaml:");
    }

    void mistakesInTheFileAreNamed()
    {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { gameOfText(text.toStdString()); }), message.toStdString());
    }

    void formulasKeepPrecedence()
    {
        const auto value = [](const char* text) {
            return defined::Formula::read(Settings::parse(text, "f")).valueAt({9, 4});
        };
        QCOMPARE(value("2 + width * height - 1"), 37);
        QCOMPARE(value("(2 + width) / 2 - 3 - 1"), 1);
        QCOMPARE(value("min(area, max(longest_side, 5)) + 1 / 0"), 9);
        QCOMPARE(value("2000000000 * 2000000000 * 2000000000"), 1'000'000'000);
    }

    void everyMethodThatFitsDeliversLevels_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("method");
        for (const char* game : {"floe", "vault", "belfry"}) {
            for (const char* method : {"gflownet", "random", "trp", "markov", "wfc"})
                QTest::addRow("%s %s", game, method) << game << method;
        }
    }

    void everyMethodThatFitsDeliversLevels()
    {
        QFETCH(QString, game);
        QFETCH(QString, method);
        const FreshCache cache;
        const Game& rules = gameNamed(game);
        const auto generator = builtInRegistry().method(method.toStdString()).load(rules, {});
        ThreadPool workers(2);
        const auto levels =
            suggest(*generator, {.sketch = Sketch(generator->usualSize()), .count = 4, .seed = 1},
                    {workers, {}})
                .levels;
        QCOMPARE(std::ssize(levels), 4);
        for (const Suggestion& each : levels)
            QVERIFY(naive::fewestMovesIn(rules.name(), rules.rows(each.level)) == each.analysis.metrics[0]);
    }

    void aProjectFollowsItsGameWhenBothMove()
    {
        const Scratch scratch;
        createFolder(scratch.path("a"));
        const Game& game = builtInRegistry().game(scratch.write("a/g.yaml", smallGame).string());
        scratch.write("a/p.tilewright", projectTextAt({&game, {{"One", Sketch(levelOf(game, "A.E"))}}},
                                                      scratch.path("a/p.tilewright")));
        std::filesystem::rename(scratch.path("a"), scratch.path("b"));
        QCOMPARE(readProject(scratch.path("b/p.tilewright"), builtInRegistry()).game->source(),
                 scratch.path("b/g.yaml").string());
    }
};

QTEST_GUILESS_MAIN(DefinedTest)
#include "definedtest.moc"

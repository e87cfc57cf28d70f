#include "core/genres/projection.h"
#include "core/io/files.h"
#include "core/io/tensorfile.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "generators/trp/agent.h"
#include "generators/trp/pieces.h"
#include "generators/trp/threats.h"
#include "research/evaluation/similarity.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <set>

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::trp;

namespace {

const Method& method()
{
    return builtInRegistry().method("trp");
}

Kit kitFor(const Game& game, const std::vector<std::string>& overrides)
{
    return Kit::read(game, method().trainingSettings(game, {.overrides = overrides}));
}

Suggestions run(const Generator& generator, const Request& request)
{
    ThreadPool workers(2);
    return suggest(generator, request, {workers, {}});
}

Cells randomCells(Size size, Random& random)
{
    Cells cells(size);
    for (int i = 0; i < cells.area(); ++i)
        cells[i] = random.chance(0.5) ? 1 : 0;
    return cells;
}

} // namespace

class TrpTest : public QObject
{
    Q_OBJECT

private slots:
    void piecesCoverTheLevelOnceAndKeepTheirLimit()
    {
        Random random(1);
        for (int i = 0; i < 200; ++i) {
            const Size size{random.between(1, 60), random.between(1, 20)};
            const Size longest{random.between(1, 12), random.between(1, 12)};
            Grid<int> covered(size);
            for (const Piece& piece : partition(size, longest, random)) {
                QVERIFY(piece.size.width <= longest.width && piece.size.height <= longest.height);
                for (int cell = 0; cell < piece.size.area(); ++cell)
                    ++covered[piece.origin + Cell{cell % piece.size.width, cell / piece.size.width}];
            }
            QVERIFY(covered == Grid<int>(size, 1));
        }
    }

    void matchingFindsWhatComparingEveryCellDoes()
    {
        Random random(2);
        for (int i = 0; i < 150; ++i) {
            const Size size{random.between(1, 14), random.between(1, i % 10 == 0 ? highestPiece : 12)};
            const Piece piece{{random.below(3), random.below(3)}, size};
            const Cells open = randomCells({size.width + 2, size.height + 2}, random);
            const Cells weighty = randomCells(open.size(), random);
            const std::array sources{randomCells({size.width + 6, size.height + 3}, random),
                                     randomCells({random.between(1, 20), size.height + 1}, random)};
            const auto costOf = [&](const Cells& source, Cell origin) {
                int cost = 0;
                for (int cell = 0; cell < size.area(); ++cell) {
                    const Cell offset{cell % size.width, cell / size.width};
                    if (open[piece.origin + offset] != source[origin + offset])
                        cost += weighty[piece.origin + offset] != 0 ? 3 : 1;
                }
                return cost;
            };
            int least = 1 << 30;
            for (const Cells& source : sources) {
                for (int y = 0; y + size.height <= source.height(); ++y) {
                    for (int x = 0; x + size.width <= source.width(); ++x)
                        least = std::min(least, costOf(source, {x, y}));
                }
            }
            const Match match = bestMatch({ColumnBits(open), ColumnBits(weighty), 3}, piece,
                                          std::array{ColumnBits(sources[0]), ColumnBits(sources[1])}, random);
            QCOMPARE(costOf(sources[match.source], match.origin), least);
        }
    }

    void equalMatchesAreEquallyLikely()
    {
        const ColumnBits blank(Cells({4, 1}));
        Random random(3);
        std::array<int, 4> wins{};
        for (int i = 0; i < 4000; ++i)
            ++wins[bestMatch({blank, blank}, {{}, {1, 1}}, {&blank, 1}, random).origin.x];
        QVERIFY(std::ranges::min(wins) > 880 && std::ranges::max(wins) < 1120);
    }

    void threatsGoByTheirShareOfTheDeaths()
    {
        const Game& game = gameNamed("zelda-gvgai");
        DeathCounts deaths;
        for (const auto& [x, count] : {std::pair(2, 10), {4, 60}, {6, 30}})
            deaths.add({game.tileFor('2'), {x, 0}}, count);
        Kit kit = kitFor(game, {"placement.order=ranked"});
        Random random(4);
        const auto placed = [&](double e) {
            Sketch sketch(levelOf(game, "A.......+g"));
            placeThreats(game, kit, deaths, e, {}, sketch, random);
            return textOf(game, sketch.level);
        };
        QCOMPARE(placed(0), std::string("A.......+g"));
        QCOMPARE(placed(0.45), std::string("A.2...2.+g"));
        QCOMPARE(placed(0.65), std::string("A...2...+g"));
        QCOMPARE(placed(1), std::string("A.2.2.2.+g"));
        kit.ranksThreats = false;
        int deadliest = 0;
        for (int i = 0; i < 1000; ++i)
            deadliest += placed(0.65)[4] == '2' ? 1 : 0;
        QVERIFY(deadliest > 540 && deadliest < 660);
    }

    void theAgentLogsItsWayAndItsDeaths()
    {
        const Game& game = gameNamed("mario");
        Level level = marioLevel("---M--------g-------------------F-");
        for (int x = 20; x < 24; ++x)
            level[Cell{x, 14}] = level[Cell{x, 15}] = 0;
        const SearchKit kit = kitFor(game, {"search.iterations=200"}).search;
        const PlayLog log = *playThrough(game, level, kit, 0, {});
        QVERIFY(log.won && log.path.front() == (Cell{3, 13}) && log.path.back().x == 32);
        QCOMPARE_GT(std::ssize(log.tree.find(1)),
                    std::ssize(std::set(log.path.begin(), log.path.end(), [](Cell a, Cell b) {
                        return std::pair(a.x, a.y) < std::pair(b.x, b.y);
                    })));
        for (const Cell cell : log.tree.find(1))
            QVERIFY(game.info().tiles[level[cell]].kind != TileKind::Solid);
        std::set<bool> causes;
        for (const auto& [death, count] : log.deaths.list()) {
            causes.insert(death.threat.has_value());
            QVERIFY(death.threat ? death.threat == game.tileFor('g')
                                 : death.cell.x >= 20 && death.cell.x < 24);
        }
        QCOMPARE(std::ssize(causes), 2);
        QVERIFY(playThrough(game, level, kit, 0, {}) == log);
        QVERIFY(playThrough(game, level, kit, 1, {}) != log);
        QVERIFY(PlayLog::fromFile(log.toFile(), level.size(), game.tileCount()) == log);
    }

    void theAgentBacksOutOfADeadEnd()
    {
        const Game& game = gameNamed("mario");
        const Level level = marioLevel("-------###########-------|-----------------#-------|----#------------"
                                       "#-------|-----------------#-------|"
                                       "-----------------#-------|--#--------------#-------|-----------------"
                                       "#-------|------------M----#-----F-");
        QVERIFY(playThrough(game, level, kitFor(game, {"search.iterations=100"}).search, 0, {})->won);
    }

    void anExampleThatCannotBeFinishedShowsHowFarItCame()
    {
        const FreshCache cache;
        const Game& game = gameNamed("mario");
        Level level = marioLevel("---M----------------F-");
        for (int y = 6; y < 14; ++y)
            level[Cell{12, y}] = *game.tileFor('#');
        const auto generator = method().load(
            game, {.examples = {{level, "wall.txt", 1}}, .overrides = {"search.iterations=50", "t=1"}});
        try {
            run(*generator, {.sketch = Sketch(level.size())});
            QFAIL("no error was thrown");
        } catch (const ExampleError& error) {
            VERIFY_CONTAINS(error.what(),
                            ":12: the agent cannot finish this example. It came as far as row ");
            VERIFY_CONTAINS(error.what(), "&#");
            QCOMPARE(error.trace().route.back().x, 11);
        }
        const Game& zelda = gameNamed("zelda");
        VERIFY_CONTAINS(errorOf([&] {
                            run(*method().load(zelda, {.examples = {{levelOf(zelda, "A..1g"), "z.txt", 3}}}),
                                {.sketch = Sketch(Size{5, 5})});
                        }),
                        "z.txt:3:1: the example cannot be played: no key");
    }

    void playthroughsAreCachedAndADamagedCacheDoesNoHarm()
    {
        const FreshCache cache;
        const Game& game = gameNamed("zelda-gvgai");
        const auto attempt = [&](const std::vector<std::string>& overrides) {
            ThreadPool workers(2);
            bool played = false;
            const ExecutionContext execution{
                workers, {}, [&played](const std::string&, double) { played = true; }};
            const auto made = suggest(*method().load(game, {.overrides = overrides}),
                                      {.sketch = Sketch(Size{13, 9})}, execution);
            return std::pair(played, fingerprint(made.levels.front().level));
        };
        const auto [played, level] = attempt({});
        QVERIFY(played);
        QCOMPARE(attempt({}), std::pair(false, level));
        QVERIFY(!attempt({"s=2"}).first);
        QVERIFY(attempt({"search.c=1"}).first);
        for (const auto& file : std::filesystem::directory_iterator(cache.path("cache/tilewright")))
            writeFile(file.path(), "junk");
        QCOMPARE(attempt({}), std::pair(true, level));
        const FullDisk full;
        QVERIFY(attempt({"search.c=2"}).first);
    }

    void cancellingEndsAPlaythrough()
    {
        const FreshCache cache;
        const auto generator = method().load(gameNamed("mario"), {});
        ThreadPool workers(2);
        std::stop_source source;
        const ExecutionContext execution{workers, source.get_token(),
                                         [&source](const std::string&, double) { source.request_stop(); }};
        const Suggestions made = suggest(*generator, {.sketch = Sketch(generator->usualSize())}, execution);
        VERIFY_CONTAINS(made.outcome.shortfall->reason, "cancelled");
        QVERIFY(!std::filesystem::exists(cache.path("cache")));
    }

    void aWalledExampleKeepsItsWallAtAnySizeAndItsLocks()
    {
        const FreshCache cache;
        const Game& game = gameNamed("zelda-gvgai");
        const auto generator = method().load(game, {});
        for (const Size size : {Size{13, 9}, {7, 6}, {20, 15}}) {
            Request request{.sketch = Sketch(size), .count = 40};
            request.sketch.level[Cell{3, 3}] = *game.tileFor('A');
            request.sketch.locks[Cell{3, 3}] = request.sketch.locks[Cell{2, 2}] = Lock::Locked;
            for (const bool raw : {true, false}) {
                request.raw = raw;
                const Suggestions made = run(*generator, request);
                QCOMPARE(std::ssize(made.levels), 40);
                for (const Suggestion& each : made.levels) {
                    QVERIFY(each.level.window({1, 1}, {size.width - 2, size.height - 2}).framed(1) ==
                            each.level);
                    QVERIFY(request.sketch.enforce(each.level) == each.level);
                    QCOMPARE(std::ssize(each.level.find(*game.tileFor('A'))), 1);
                }
            }
        }
    }

    void parametersAreFixedOrDrawnFromTheirSpans()
    {
        const FreshCache cache;
        const Game& game = gameNamed("zelda-gvgai");
        const auto generator = method().load(game, {});
        const auto largestPieces = [&](const std::string& s) {
            std::set<int> sides;
            const Request request{.sketch = Sketch(Size{13, 9}),
                                  .count = 60,
                                  .parameters = method().parseParameters({s, "e=0"}),
                                  .raw = true,
                                  .withStages = true};
            for (const Suggestion& each : run(*generator, request).levels) {
                int side = 0;
                for (const Piece& piece : each.stages->at(3).pieces)
                    side = std::max(side, piece.size.longestSide());
                sides.insert(
                    each.stages->back().level == each.level && each.stages->back().marks.empty() ? side : -1);
            }
            return sides;
        };
        QCOMPARE(largestPieces("s=3"), (std::set{3}));
        QCOMPARE(largestPieces("s=2..4"), (std::set{2, 3, 4}));
        for (const char* wrong : {"s=0", "s=2.5", "s=5..2", "t=1..99", "e=x", "strips=maybe"})
            VERIFY_CONTAINS(errorOf([&] { method().parseParameters({wrong}); }), "expected");
    }

    void severalExamplesAllGiveSketchesAndPieces()
    {
        const FreshCache cache;
        const Game& game = gameNamed("zelda-gvgai");
        const auto generator = method().load(
            game, {.examples = {{levelOf(game, "A....|.www.|+...g")}, {levelOf(game, "g.+|.w.|...|..A")}}});
        std::set<int> starts;
        for (const Suggestion& each :
             run(*generator, {.sketch = Sketch(Size{5, 4}), .count = 30, .raw = true}).levels)
            starts.insert(each.level.indexOf(each.level.find(*game.tileFor('A')).front()));
        QCOMPARE(starts, (std::set{0, 19}));
    }

    void marioMeetsTargetsThatItsExampleDoesNot()
    {
        const FreshCache cache;
        const Game& game = gameNamed("mario");
        const auto generator = method().load(game, {.overrides = {"search.iterations=60", "t=1"}});
        for (const char* target : {"gaps=0", "gaps=7", "enemies=25", "enemies=0", "rewards=45"}) {
            const Request request{.sketch = Sketch(Size{120, 20}),
                                  .targets = {parseTarget(game, target)},
                                  .count = 2,
                                  .parameters = {{"strips", 1}}};
            const Suggestions made = run(*generator, request);
            QVERIFY2(made.outcome.onTarget == 2, target);
            QVERIFY(made.levels[0].level.window({}, {120, 4}) == Level({120, 4}));
        }
    }

    void marioByDefaultIsWholeColumnsAndWholePipes()
    {
        const FreshCache cache;
        const Engine engine("mario");
        const Game& game = engine.game();
        const std::vector<std::string> example = game.rows(shippedExamples(game).front().level);
        for (const Size size : {Size{120, 16}, {360, 16}}) {
            std::set<std::string> bottoms;
            for (const Suggestion& made : engine.generate({.count = 10, .seed = 1, .size = size}).levels) {
                const std::vector<std::string> rows = game.rows(made.level);
                bottoms.insert(rows.back());
                for (size_t y = 0; y < rows.size(); ++y) {
                    QVERIFY(example[y].find('X') != std::string::npos ||
                            rows[y].find('X') == std::string::npos);
                    QCOMPARE(rows[y].find("-t-"), std::string::npos);
                }
            }
            QCOMPARE(bottoms.size(), 10);
        }
    }

    void aSideScrollerIsSplicedToAnyWidth()
    {
        const Game& game = gameNamed("mario");
        const Level example = shippedExamples(game).front().level;
        Random random(5);
        for (const Size size : {Size{3, 3}, {30, 16}, {119, 14}, {400, 20}}) {
            const Level level = Projection(game, example, size, random).apply(example, 0);
            QVERIFY(level.size() == size);
            QCOMPARE(std::ssize(level.find(*game.tileFor('F'))), size.width > 3 ? 1 : 0);
            QCOMPARE(level[level.area() - 1], example[example.area() - 1]);
        }
    }

    void aBadKitIsNamed_data()
    {
        QTest::addColumn<QString>("change");
        QTest::addColumn<QString>("message");
        QTest::newRow("tile") << "threats=gZ" << "mario has no tile 'Z'";
        QTest::newRow("key") << "search.rollout_dept=3" << "did you mean \"rollout_depth\"";
        QTest::newRow("goals") << "goals=[]" << "at least one goal";
        QTest::newRow("failure") << "failures=[drown]" << "unknown value";
        QTest::newRow("list") << "s=[4, 99]" << "from 1 to 32";
    }
    void aBadKitIsNamed()
    {
        QFETCH(QString, change);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { kitFor(gameNamed("mario"), {change.toStdString()}); }),
                        message.toStdString());
    }

    void beatsThePapersVarietyRows_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("file");
        QTest::addColumn<QList<double>>("limits");
        QTest::newRow("1-1") << "mario" << "mario-1-1.txt" << QList<double>{85, 87.79, 83.3};
        QTest::newRow("1-2") << "mario" << "mario-1-2.txt" << QList<double>{85, 78.42, 75.9};
        QTest::newRow("zelda 1") << "zelda-gvgai" << "zelda-1.txt" << QList<double>{80, 87.11, 84.46};
        QTest::newRow("zelda 2") << "zelda-gvgai" << "zelda-2.txt" << QList<double>{80, 90.44, 89.29};
    }
    void beatsThePapersVarietyRows()
    {
        QFETCH(QString, game);
        QFETCH(QString, file);
        QFETCH(QList<double>, limits);
        const auto path = referencePath("data/trp/" + file.toStdString());
        if (path.empty())
            QSKIP("the paper's levels are not beside this checkout");
        const FreshCache cache;
        const auto generator =
            method().load(gameNamed(game), {.examples = readExamples(gameNamed(game), {path})});
        Request request{.sketch = Sketch(generator->usualSize()), .count = 100, .raw = true};
        QCOMPARE_GE(run(*generator, request).outcome.counts.playableAsProposed, limits[0]);
        request.raw = false;
        std::vector<Level> levels;
        for (const Suggestion& each : run(*generator, request).levels) {
            QVERIFY(
                naive::wins(game.toStdString(), gameNamed(game).rows(each.level), each.analysis.solution));
            levels.push_back(each.level);
        }
        QCOMPARE(std::ssize(levels), 100);
        QCOMPARE_LE(plagiarism(levels, levelsOf(generator->examples()))->mean, limits[1]);
        QCOMPARE_LE(selfSimilarity(levels)->mean, limits[2]);
    }
};

QTEST_GUILESS_MAIN(TrpTest)
#include "trptest.moc"

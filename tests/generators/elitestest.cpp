#include "generators/elites/search.h"
#include "tests/support/naivecraft.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::vector<Cell> cellsWith(const naive::Rows& rows, std::string_view symbols)
{
    std::vector<Cell> cells;
    for (int y = 0; y < std::ssize(rows); ++y) {
        for (int x = 0; x < std::ssize(rows[y]); ++x) {
            if (symbols.find(rows[y][x]) != std::string_view::npos)
                cells.push_back({x, y});
        }
    }
    return cells;
}

bool haveSameLevels(const Suggestions& a, const Suggestions& b)
{
    return std::ranges::equal(a.levels, b.levels, {}, &Suggestion::level, &Suggestion::level);
}

} // namespace

class ElitesTest : public QObject
{
    Q_OBJECT

private slots:
    void defaultLevelsAreWellMade_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<char>("wall");
        QTest::addColumn<QString>("destinations");
        QTest::newRow("zelda") << "zelda" << 'w' << "+g";
        QTest::newRow("dave") << "dave" << 'W' << "+g$";
        QTest::newRow("floe") << "floe" << '#' << "fE";
        QTest::newRow("vault") << "vault" << '#' << "rbRB$E";
        QTest::newRow("belfry") << "belfry" << '#' << "bE";
    }

    void defaultLevelsAreWellMade()
    {
        QFETCH(QString, game);
        QFETCH(char, wall);
        QFETCH(QString, destinations);
        const Engine engine(gameNamed(game));
        const Size usual = engine.game().info().defaultSize;
        for (const auto& [size, count] : {std::pair(usual, 30), {{2 * usual.width, 2 * usual.height}, 4}}) {
            const Suggestions made = engine.generate({.count = count, .seed = 1, .size = size});
            QCOMPARE(std::ssize(made.levels), count);
            std::vector<Cell> all;
            int rowsSpanned = 0;
            for (const Suggestion& each : made.levels) {
                const naive::Rows rows = engine.game().rows(each.level);
                QVERIFY(naive::wins(game.toStdString(), rows, each.analysis.solution));
                QCOMPARE(naive::sealedCells(rows, wall, "A"), 0);
                std::ranges::copy(cellsWith(rows, destinations.toStdString()), std::back_inserter(all));
                const std::vector<Cell> things = cellsWith(rows, "A" + destinations.toStdString());
                rowsSpanned += things.back().y - things.front().y + 1;
                QVERIFY(game != "zelda" ||
                        stepsToNearest(cellsWith(rows, "A").front(), cellsWith(rows, "g")) > 1);
            }
            const int bottom = size.height - 1;
            const auto alongEdges =
                std::ranges::count_if(all, [bottom](Cell cell) { return cell.y == 0 || cell.y == bottom; });
            QCOMPARE_LT(100 * alongEdges / std::ssize(all), 45);
            QCOMPARE_GT(rowsSpanned, count * size.height / 2);
        }
    }

    void aMazeHasNarrowPathsAndNoSlabs()
    {
        const Engine engine("maze");
        for (const Suggestion& each :
             engine.generate({.count = 10, .seed = 2, .size = Size{25, 25}}).levels) {
            QCOMPARE_GT(naive::longestWalk(engine.game().rows(each.level)), 70);
            for (int i = 0; i < each.level.area(); ++i) {
                QVERIFY(each.level.window(each.level.cellAt(i), {2, 2}, 1) != Level({2, 2}, 0));
                QVERIFY(each.level.window(each.level.cellAt(i), {4, 4}, 0) != Level({4, 4}, 1));
            }
        }
    }

    void theArchiveKeepsTheCheapestOfEachCell()
    {
        elites::Archive archive({0, 1});
        const auto offer = [&archive](double x, double y, double cost) {
            archive.offer({{{}, {.metrics = {x, y}}}, cost});
        };
        offer(1, 1, 5);
        offer(1, 2, 4);
        offer(1, 1, 3);
        offer(1, 1, 6);
        offer(100, 1, 3.05);
        offer(101, 1, 9);
        std::vector<double> costs;
        std::ranges::transform(archive.elites(), std::back_inserter(costs), &elites::Elite::cost);
        QCOMPARE(costs, (std::vector{3.0, 4.0, 3.05}));
        QVERIFY(archive.best().cost == 3 && archive.wellMade().size() == 2);
    }

    void aSearchImprovesRoomsAndSpreadsOverItsAxes()
    {
        const Game& game = gameNamed("dave");
        const Request request{.sketch = Sketch(game.info().defaultSize)};
        const int spikes = *game.findMetric("spikes");
        const elites::Brief brief(game, request, {spikes, spikes}, {});
        Random random(3);
        elites::EliteSearch search(brief, request.sketch, random);
        search.run(3);
        const double first = search.archive().best().cost;
        search.run(3000);
        QCOMPARE_LT(search.archive().best().cost, first);
        std::set<int> counts;
        for (const elites::Elite& elite : search.archive().elites())
            QVERIFY(counts.insert(naive::countOf(game.rows(elite.level), '*')).second);
        QCOMPARE_GE(counts.size(), 6);
    }

    void locksAndTargetsAreMetAlikeOnAnyThreads()
    {
        const Engine engine("vault", {.method = "elites"});
        Sketch sketch(engine.parse("....#....\n....#....\n....R....\n....#....\n....#....\n"));
        for (int y = 0; y < 5; ++y)
            sketch.locks[Cell{4, y}] = Lock::Locked;
        const GenerateOptions options{.count = 6,
                                      .seed = 4,
                                      .targets = {"moves=30"},
                                      .forbid = "bB",
                                      .parameters = {"x=difficulty", "y=treasures"},
                                      .sketch = sketch};
        const Suggestions made = engine.generate(options, {1});
        QCOMPARE(made.outcome.onTarget, 6);
        QVERIFY(haveSameLevels(made, engine.generate(options, {3})));
        for (const Suggestion& each : made.levels) {
            QVERIFY(sketch.enforce(each.level) == each.level && each.analysis.solution.size() == 30);
            QCOMPARE(naive::countOf(engine.game().rows(each.level), 'B'), 0);
        }
    }

    void anyGameThatAFileDefinesGetsLevels()
    {
        for (const char* name : {"sokoban", "zelda", "dave"}) {
            const Engine engine(templateGame(name));
            QCOMPARE(engine.method().name(), std::string("mix"));
            for (const Size size : {Size{4, 3}, {20, 2}, engine.game().info().defaultSize}) {
                const Suggestions made = engine.generate({.count = 3, .seed = 5, .size = size});
                QVERIFY2(made.levels.size() == 3 && made.outcome.counts.untidy == 0, name);
            }
        }
    }

    void theMixLeavesToItsModelWhatIsAskedOfTheModel()
    {
        const Engine mix("zelda");
        const Engine model("zelda", {.method = "gflownet"});
        for (const GenerateOptions& options : {GenerateOptions{.count = 5, .seed = 6, .raw = true},
                                               {.count = 5, .seed = 6, .parameters = {"temperature=0.8"}}})
            QVERIFY(haveSameLevels(mix.generate(options), model.generate(options)));
        QVERIFY(!haveSameLevels(mix.generate({.seed = 6}), model.generate({.seed = 6})));
        QCOMPARE(Engine("sokoban")
                     .generate({.count = 2, .seed = 6, .targets = {"pushed_crates=9"}})
                     .outcome.onTarget,
                 2);
    }

    void aCancelledSearchEnds()
    {
        std::stop_source stop;
        const Engine engine("zelda", {.method = "elites"});
        const Request request = engine.request({.count = 1000, .seed = 7});
        int delivered = 0;
        const Outcome outcome =
            engine.stream(request,
                          {.deliver = [&delivered](const Suggestion&) { ++delivered; },
                           .preview = [&stop](const Suggestion&) { stop.request_stop(); }},
                          {.stop = stop.get_token()});
        QVERIFY(delivered > 0 && delivered < 10);
        VERIFY_CONTAINS(outcome.shortfall.value().reason, "cancelled");
    }
};

QTEST_GUILESS_MAIN(ElitesTest)
#include "elitestest.moc"

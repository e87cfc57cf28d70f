#include "core/craft/critique.h"
#include "core/craft/craft.h"
#include "core/craft/drawing.h"
#include "core/craft/whatif.h"
#include "core/pipeline/nearby.h"
#include "core/playthrough.h"
#include "core/threadpool.h"
#include "tests/support/support.h"

#include <set>

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

using Topic = Remark::Topic;

Remark remarkOnRows(Topic topic, const char* name, std::string_view rows)
{
    const Game& game = gameNamed(name);
    const Level level = levelOf(game, rows);
    return remarkOn(topic, game, {level, game.analyse(level, Budget::normal())}, {}, {});
}

std::string movesAlong(std::span<const Cell> route)
{
    std::string moves;
    for (size_t i = 1; i < route.size(); ++i)
        moves += directionLetters[std::ranges::find(directionSteps, route[i] - route[i - 1]) -
                                  directionSteps.begin()];
    return moves;
}

} // namespace

class CritiqueTest : public QObject
{
    Q_OBJECT

private slots:
    void floorThatAnyShortestSolutionUsesIsNotMarked()
    {
        // The key can be reached round either side of the wall. Only the last column leads nowhere.
        const Remark remark = remarkOnRows(Topic::UnusedFloor, "zelda", "A...|.w.w|..+w|wwg1");
        QCOMPARE(remark.cells, (std::vector<Cell>{{3, 0}, {3, 3}}));
        VERIFY_CONTAINS(remark.sentence, "No shortest solution");
    }

    void aLoneCrateOnADeadCellCannotBeWon()
    {
        const Engine engine("sokoban");
        const Game& game = engine.game();
        const Tile floor = *game.tileFor('-');
        for (const Suggestion& made : engine.generate({.count = 6, .seed = 3}).levels) {
            const std::vector<Cell> dead = remarkOn(Topic::DeadCells, game, made, {}, {}).cells;
            QVERIFY(!dead.empty());
            const std::vector<Cell> goals = made.level.where([&](Tile tile) {
                return std::string_view(".*+").find(game.info().tiles[tile].symbol) != std::string_view::npos;
            });
            Level bare = made.level;
            for (const Cell cell : bare.where([&](Tile tile) { return tile != game.tileFor('#'); }))
                bare[cell] = floor;
            for (const Cell crate : dead) {
                for (const Cell goal : goals) {
                    for (const Cell step : directionSteps) {
                        Level level = bare;
                        level[crate] = *game.tileFor('$');
                        level[goal] = *game.tileFor('.');
                        if (level.valueOr(crate + step, 1) != floor)
                            continue;
                        level[crate + step] = *game.tileFor('@');
                        QVERIFY(game.decide(level, Budget::normal()).verdict == Verdict::Unplayable);
                    }
                }
            }
        }
        QCOMPARE(remarkOnRows(Topic::DeadCells, "sokoban", "@$-.-").cells,
                 (std::vector<Cell>{{0, 0}, {4, 0}}));
    }

    void everyMistakeLosesALevelThatCouldBeWonBeforeIt()
    {
        const Engine engine("sokoban");
        int seen = 0;
        for (const Suggestion& made : engine.generate({.count = 10, .seed = 5}).levels) {
            for (const std::vector<Cell>& route :
                 remarkOn(Topic::Mistakes, engine.game(), made, {}, {}).routes) {
                const auto play = engine.game().play(made.level);
                const std::string moves = movesAlong(route);
                for (const char letter : moves.substr(0, moves.size() - 1))
                    QVERIFY(play->move(letter));
                QVERIFY(play->finish(Budget::normal(), {}).has_value());
                QVERIFY(play->move(moves.back()));
                QVERIFY(!play->finish(Budget::normal(), {}).has_value());
                ++seen;
            }
        }
        QCOMPARE_GE(seen, 5);
    }

    void aSecondWayWinsAndACorridorHasNone()
    {
        const char* rows = "A...+g|.www.w|.www.w|.....1";
        const Remark remark = remarkOnRows(Topic::SecondWay, "zelda", rows);
        QCOMPARE(std::ssize(remark.routes), 1);
        const Game& game = gameNamed("zelda");
        QVERIFY(winsWith(game.play(levelOf(game, rows)), movesAlong(remark.routes.front())));
        QVERIFY(std::ranges::count(remark.cells, Cell{2, 3}) == 1);
        QVERIFY(remarkOnRows(Topic::SecondWay, "zelda", "A...+g|.www.w|.wwwww|.....1").routes.empty());
    }

    void aSingleThingMovesAndLeavesItsGround()
    {
        const Game& game = gameNamed("sokoban");
        Sketch sketch(levelOf(game, "+$--"));
        QCOMPARE(textOf(game, Pen(game, sketch, *game.tileFor('@')).drawnAt({3, 0})), ".$-@");
        QCOMPARE(textOf(game, Pen(game, sketch, *game.tileFor('$')).drawnAt({3, 0})), "+$-$");
        QCOMPARE(textOf(game, Pen(game, Sketch(levelOf(game, "@$.")), *game.tileFor('@')).drawnAt({2, 0})),
                 "-$+");
        sketch.locks[0] = Lock::Locked;
        QCOMPARE(textOf(game, Pen(game, sketch, *game.tileFor('@')).drawnAt({3, 0})), "+$--");
    }

    void forecastsAgreeWithCheckingAndComeFromTheFocusOutwards()
    {
        const Engine engine("zelda");
        const Game& game = engine.game();
        const Suggestion made = engine.generate({.seed = 2}).levels.at(0);
        const Tile wall = game.firstTile(TileKind::Solid);
        ThreadPool one(1);
        const std::atomic focus(Cell{3, 3});
        std::vector<int> distances;
        std::set<Forecast::Effect> effects;
        forecast(game, Sketch(made.level), made.analysis, wall, focus, {one, {}}, [&](const Forecast& found) {
            Level level = made.level;
            level[found.cell] = wall;
            const Analysis truth = engine.check(level);
            QCOMPARE(found.effect == Forecast::Effect::Unplayable, !truth.playable());
            QCOMPARE(found.analysis.metrics, truth.metrics);
            QCOMPARE(found.effect == Forecast::Effect::Harder,
                     truth.playable() && truth.metrics.back() >= made.analysis.metrics.back() + 2);
            distances.push_back((found.cell.x - 3) * (found.cell.x - 3) +
                                (found.cell.y - 3) * (found.cell.y - 3));
            effects.insert(found.effect);
        });
        QCOMPARE(std::ssize(distances), made.level.area() - std::ssize(made.level.find(wall)));
        QVERIFY(std::ranges::is_sorted(distances));
        QCOMPARE_GE(std::ssize(effects), 2);
    }

    void harderAndEasierChangeFewCellsAndKeepLocks()
    {
        const Engine engine("sokoban");
        const Game& game = engine.game();
        const Suggestion made = engine.generate({.seed = 4, .targets = {"difficulty=40..50"}}).levels.at(0);
        Request request{.sketch = Sketch(made.level), .count = 12};
        for (int x = 0; x < made.level.width(); ++x)
            request.sketch.locks[Cell{x, 3}] = Lock::Locked;
        ThreadPool workers;
        for (const auto& [slope, sign] : {std::pair(Slope::Harder, 1), {Slope::Easier, -1}}) {
            const std::vector<Suggestion> levels = nearbyLevels(game, request, slope, {workers, {}}).levels;
            QVERIFY(!levels.empty());
            QCOMPARE_LE(differingCells(made.level, levels.front().level), 2);
            QVERIFY(std::ranges::is_sorted(
                levels, {}, [&](const Suggestion& each) { return differingCells(made.level, each.level); }));
            for (const Suggestion& each : levels) {
                QCOMPARE_GE(sign * (engine.check(each.level).metrics.back() - made.analysis.metrics.back()),
                            3);
                QVERIFY(request.sketch.enforce(each.level) == each.level);
                QVERIFY(clutterOf(game, each, request.sketch.locks).empty());
            }
        }
    }

    void aHarderMarioLevelHasMoreJumpsAndNoStrayTiles()
    {
        const Game& game = gameNamed("mario");
        const Level flat = marioLevel(std::string(40, '-'));
        ThreadPool workers;
        const auto levels =
            nearbyLevels(game, {.sketch = Sketch(flat), .count = 4}, Slope::Harder, {workers, {}}).levels;
        QVERIFY(!levels.empty());
        for (const Suggestion& each : levels) {
            QCOMPARE_GT(game.analyse(each.level, Budget::normal()).metrics.at(0), 0);
            QVERIFY(
                std::ranges::all_of(changedCells(flat, each.level), [](Cell cell) { return cell.y >= 8; }));
        }
    }

    void theNearestValueIsThatOfADeliveredLevel()
    {
        const Suggestions found = Engine("sokoban").generate(
            {.count = 4, .seed = 1, .targets = {"solution_length=500", "crates=1"}, .effort = 0.05});
        double longest = 0;
        for (const Suggestion& level : found.levels)
            longest = std::max(longest, level.analysis.metrics[0]);
        VERIFY_CONTAINS(found.outcome.shortfall.value_or(Shortfall()).reason,
                        fmt::format("(nearest: {})", longest));
    }
};

QTEST_GUILESS_MAIN(CritiqueTest)
#include "critiquetest.moc"

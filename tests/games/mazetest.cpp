#include "core/pipeline/repair.h"
#include "core/playthrough.h"
#include "core/threadpool.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

class MazeTest : public QObject
{
    Q_OBJECT

private slots:
    void regionsAndPathsMatchASearchFromEveryCell()
    {
        const Game& maze = gameNamed("maze");
        Random random(1);
        int playable = 0;
        for (int i = 0; i < 3000; ++i) {
            const Level level = randomLevel(maze, {random.between(1, 12), random.between(1, 12)},
                                            random.uniform(0, 0.5), 0, random);
            const naive::Rows rows = maze.rows(level);
            const Analysis analysis = maze.analyse(level, Budget::quick());
            const auto regions = static_cast<double>(naive::groupSizes(rows, ".").size());
            QCOMPARE(solverMetrics(maze, analysis),
                     (std::vector<double>{1.0 * naive::longestWalk(rows), regions,
                                          1.0 * naive::countOf(rows, '#')}));
            QCOMPARE(analysis.playable(), regions == 1);
            QCOMPARE(static_cast<double>(analysis.faults.size()), regions - 1);
            if (!analysis.playable())
                continue;
            ++playable;
            const auto play = maze.play(level);
            QVERIFY(std::ranges::all_of(analysis.solution, [&](char letter) { return play->move(letter); }));
            QVERIFY(play->state() == Playthrough::State::Won);
        }
        QCOMPARE_GT(playable, 500);
    }

    void repairTunnelsRoundLocksOrFillsIn()
    {
        const Game& maze = gameNamed("maze");
        ThreadPool workers(1);
        const auto repaired = [&](const char* rows, const std::vector<Cell>& locked) {
            Sketch sketch(levelOf(maze, rows));
            for (const Cell cell : locked)
                sketch.locks[cell] = Lock::Locked;
            const Repair repair = repairLevel(maze, sketch, 0, {workers, {}});
            return repair.failure.empty() ? textOf(maze, repair.result.level) : repair.failure;
        };
        QCOMPARE(repaired("..#..|..#..", {{2, 0}}), std::string("..#..|....."));
        QCOMPARE(repaired("...#..", {{3, 0}}), std::string("...###"));
        VERIFY_CONTAINS(repaired(".#.", {{0, 0}, {1, 0}, {2, 0}}), "no repair");
    }
};

QTEST_GUILESS_MAIN(MazeTest)
#include "mazetest.moc"

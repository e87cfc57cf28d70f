#include "research/bench/bench.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

struct Totals
{
    int nodes = 0;
    int moves = 0;
};

Totals totalsOf(const Game& game, const std::vector<Level>& levels)
{
    Totals totals;
    for (const Level& level : levels) {
        const Analysis analysis = game.analyse(level, Budget::quick());
        totals.nodes += static_cast<int>(analysis.nodes);
        totals.moves += static_cast<int>(analysis.solution.size());
    }
    return totals;
}

} // namespace

/// Budgets count nodes, so a solver that searches in another order gives other verdicts, and a seed other
/// levels. A change that means to do so changes these figures, and says so in its commit.
class NodeCountTest : public QObject
{
    Q_OBJECT

private slots:
    void theBenchmarkTakesTheSameSearch()
    {
        QCOMPARE(totalsOf(gameNamed("sokoban"), research::fixedSokobanLevels()).nodes, 878'666);
    }

    void randomLevelsTakeTheSameSearch_data()
    {
        QTest::addColumn<int>("nodes");
        QTest::addColumn<int>("moves");
        QTest::newRow("sokoban") << 4391 << 2161;
        QTest::newRow("dave") << 32449 << 634;
        QTest::newRow("mario") << 7832 << 1256;
        QTest::newRow("floe") << 6065 << 903;
        QTest::newRow("vault") << 33038 << 34;
        QTest::newRow("belfry") << 11238 << 0;
        // These are decided by flooding the level, which counts no nodes.
        QTest::newRow("zelda") << 0 << 3371;
        QTest::newRow("zelda-gvgai") << 0 << 3373;
        QTest::newRow("maze") << 0 << 3455;
    }

    void randomLevelsTakeTheSameSearch()
    {
        const Game& game = gameNamed(QTest::currentDataTag());
        Random random(1);
        std::vector<Level> levels(300);
        std::ranges::generate(levels, [&] { return randomLevel(game, {9, 7}, 0.15, 3, random); });
        const Totals totals = totalsOf(game, levels);
        QTEST(totals.nodes, "nodes");
        QTEST(totals.moves, "moves");
    }
};

QTEST_GUILESS_MAIN(NodeCountTest)
#include "nodecounttest.moc"

#include "core/formats/levelformat.h"
#include "games/sokoban/large/featuresearch.h"
#include "games/sokoban/large/largesolver.h"
#include "games/sokoban/large/shortening.h"
#include "games/sokoban/large/walking.h"
#include "games/sokoban/referencesearch.h"
#include "tests/support/crowdedlevel.h"
#include "tests/support/naiverules.h"

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::sokoban;

namespace {

const Game& game()
{
    return gameNamed("sokoban");
}

struct Case
{
    Level level;
    ReferenceResult expected;
};

/// Small levels that plain search decides, with walls enough for tunnels and corrals.
std::vector<Case> decidedCases(int count)
{
    Random random(1);
    std::vector<Case> cases;
    while (std::ssize(cases) < count) {
        Level level =
            crowdedLevel({random.between(5, 8), random.between(4, 6)}, random.between(2, 5), random);
        for (int i = random.below(10); i > 0; --i) {
            Tile& tile = level[random.below(level.area())];
            tile = tile == Floor ? Tile{Wall} : tile;
        }
        const Warehouse warehouse(level);
        const bool isWhole =
            std::ssize(warehouse.origins(Pushing)) == std::ranges::count_if(level.cells(), hasCrate) &&
            warehouse.origins(Pulling).size() == warehouse.origins(Pushing).size();
        // Most random levels are lost at a glance.
        if (!isWhole || game().decide(level, {1}).verdict == Verdict::Unplayable)
            continue;
        if (const ReferenceResult expected = referenceSearch(level, 30'000);
            expected.verdict != Verdict::Unknown)
            cases.push_back({std::move(level), expected});
    }
    return cases;
}

/// Whether one search, with no help from the other end, ever has the crates where it wants them.
bool reachesItsEnd(const Warehouse& warehouse, Side side)
{
    Effort effort(1'000'000'000, {});
    SideKnowledge knowledge(warehouse, side, effort);
    FeatureSearch search(warehouse, knowledge, {{}, warehouse.destinations(side)}, Outlook::Fine, effort);
    Regions regions(warehouse, effort);
    regions.findPlayers(warehouse.blockedBy(warehouse.origins(Pushing)), warehouse.player());
    while (!search.isExhausted()) {
        if (const auto node = search.advance()) {
            const Position position = search.position(*node);
            if (position.crates == warehouse.destinations(side) &&
                (side == Pushing || regions.reaches(position.player)))
                return true;
        }
    }
    return false;
}

} // namespace

class LargeSokobanTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase() { m_cases = decidedCases(1200); }

    void pruningNeverLosesASolution()
    {
        int unplayable = 0;
        for (const auto& [level, expected] : m_cases) {
            const Warehouse warehouse(level);
            for (const Side side : {Pushing, Pulling})
                QVERIFY2(reachesItsEnd(warehouse, side) == (expected.verdict == Verdict::Playable),
                         textOf(game(), level).c_str());
            unplayable += expected.verdict == Verdict::Unplayable ? 1 : 0;
        }
        QVERIFY(unplayable > 100 && unplayable + 100 < std::ssize(m_cases));
    }

    void solutionsReplayAndGetShorter()
    {
        std::int64_t excessBefore = 0;
        std::int64_t excessAfter = 0;
        for (const auto& [level, expected] : m_cases) {
            const Warehouse warehouse(level);
            Effort effort(1'000'000, {});
            const PushSearch found = searchByFeatures(warehouse, effort);
            QVERIFY2(found.end ==
                         (expected.verdict == Verdict::Playable ? SearchEnd::Solved : SearchEnd::Exhausted),
                     textOf(game(), level).c_str());
            if (found.end != SearchEnd::Solved)
                continue;
            const std::string first = movesOf(warehouse, found.pushes);
            const std::string shorter = shortened(warehouse, first, effort);
            QVERIFY2(naive::wins("sokoban", game().rows(level), first) &&
                         naive::wins("sokoban", game().rows(level), shorter),
                     textOf(game(), level).c_str());
            QVERIFY(shorter.size() <= first.size() && std::ssize(shorter) >= expected.moves);
            excessBefore += std::ssize(first) - expected.moves;
            excessAfter += std::ssize(shorter) - expected.moves;
        }
        QCOMPARE_LT(excessAfter, excessBefore * 2 / 3);
    }

    void aPackingPlanFillsTheFarEndFirst()
    {
        const Warehouse warehouse(levelOf(game(), "-----###|-$$$-...|@----###"));
        Effort effort(100'000, {});
        Deadlocks pulling(warehouse, Pulling, effort);
        const Spots& goals = warehouse.destinations(Pushing);
        PackingPlan plan = planPacking(warehouse, Pushing, Packing::InLayers, pulling, effort);
        std::ranges::for_each(plan, std::ranges::sort);
        QVERIFY(plan == (PackingPlan{{}, {goals[2]}, {goals[1], goals[2]}, goals}));
    }

    void mostOfXSokobanIsSolvedOnASmallBudget()
    {
        int solved = 0;
        for (int number = 1; number <= 90; ++number) {
            const std::filesystem::path path =
                fmt::format("/usr/share/games/cavepacker/maps/xsokoban{:04}.sok", number);
            if (!std::filesystem::exists(path))
                QSKIP("Debian's cavepacker-data is not installed");
            const Level level = readOneLevel(game(), path).level;
            constexpr Budget budget{50'000, true};
            const Analysis analysis = game().decide(level, budget);
            QVERIFY2(analysis.verdict != Verdict::Unplayable, path.c_str());
            QVERIFY2(!analysis.playable() ||
                         (!analysis.optimal && naive::wins("sokoban", game().rows(level), analysis.solution)),
                     path.c_str());
            QCOMPARE_LT(analysis.nodes, 3.2 * budget.nodes);
            solved += analysis.playable() ? 1 : 0;
        }
        QCOMPARE_GE(solved, 60);
    }

    void aYamlGameOfPlainPushingGetsTheSameSolver()
    {
        const Game& restated = templateGame("sokoban");
        const Level level = levelOf(restated, "------------#....|-$-$-$-$-$--#....|-------------....|-$-$-$-$"
                                              "-$--#--..|--$-$-$-$---#----|@-----------#----");
        const Analysis analysis = restated.decide(level, {100'000, true});
        QVERIFY(analysis.playable() && !analysis.optimal);
        QVERIFY(naive::wins("sokoban", restated.rows(level), analysis.solution));
    }

private:
    std::vector<Case> m_cases;
};

QTEST_GUILESS_MAIN(LargeSokobanTest)
#include "largesokobantest.moc"

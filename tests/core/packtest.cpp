#include "core/craft/craft.h"
#include "core/packs/assignment.h"
#include "tests/support/support.h"

#include <bit>
#include <set>

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::vector<double> valuesOf(const Engine& engine, const Pack& pack, const char* metric)
{
    std::vector<double> values(pack.levels.size());
    std::ranges::transform(pack.levels, values.begin(), [&](const PackLevel& level) {
        return engine.check(level.suggestion.level).metrics.at(engine.game().findMetric(metric).value_or(-1));
    });
    return values;
}

bool risesStrictly(const std::vector<double>& values)
{
    return std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
}

bool hasTile(const Game& game, const PackLevel& level, char symbol)
{
    return textOf(game, level.suggestion.level).find(symbol) != std::string::npos;
}

} // namespace

class PackTest : public QObject
{
    Q_OBJECT

private slots:
    void tenTidyLevelsRise_data()
    {
        QTest::addColumn<QString>("name");
        for (const char* name : {"sokoban", "zelda", "dave", "floe", "vault", "belfry", "quarry"})
            QTest::newRow(name) << name;
    }

    void tenTidyLevelsRise()
    {
        QFETCH(QString, name);
        const Engine engine(gameNamed(name));
        const Pack pack = engine.pack({.count = 10, .seed = 7});
        QCOMPARE(pack.shortfall, "");
        QCOMPARE(std::ssize(pack.levels), 10);
        QVERIFY(risesStrictly(valuesOf(engine, pack, "difficulty")));
        std::set<std::string> plans;
        for (const PackLevel& level : pack.levels) {
            QVERIFY(clutterOf(engine.game(), level.suggestion).empty());
            QVERIFY(plans.insert(planOf(level.suggestion.analysis.solution)).second);
        }
    }

    void targetsLocksAndRestrictionsAreKept()
    {
        const Engine engine("sokoban");
        Sketch sketch(Size{7, 7});
        sketch.level[Cell{3, 3}] = engine.game().firstTile(TileKind::Solid);
        sketch.locks[Cell{3, 3}] = Lock::Locked;
        const GenerateOptions options{.count = 5,
                                      .seed = 1,
                                      .targets = {"crates=2", "difficulty=30..50"},
                                      .forbid = "*+",
                                      .sketch = sketch};
        const Pack pack = engine.pack(options, {}, {.threads = 1});
        QCOMPARE(valuesOf(engine, pack, "crates"), std::vector<double>(5, 2));
        const std::vector<double> values = valuesOf(engine, pack, "difficulty");
        QVERIFY(risesStrictly(values) && values.front() >= 30 && values.back() <= 50);
        const Pack again = engine.pack(options, {}, {.threads = 3});
        for (const PackLevel& level : pack.levels) {
            QVERIFY(sketch.enforce(level.suggestion.level) == level.suggestion.level);
            QVERIFY(!hasTile(engine.game(), level, '*') && !hasTile(engine.game(), level, '+'));
            QVERIFY(again.levels.at(level.index).suggestion.level == level.suggestion.level);
        }
    }

    void levelsGrowInSizeAndPieces()
    {
        const Engine engine("sokoban");
        const Pack pack = engine.pack({.count = 3, .seed = 1, .size = Size{9, 7}},
                                      {.firstSize = Size{5, 5}, .growing = {"crates=1..3"}});
        QCOMPARE(valuesOf(engine, pack, "crates"), (std::vector<double>{1, 2, 3}));
        QCOMPARE(toString(pack.levels.at(1).suggestion.level.size()), "7x6");
        QVERIFY(risesStrictly(valuesOf(engine, pack, "difficulty")));
    }

    void mechanicsComeOneAtATime()
    {
        const Engine engine("dave");
        const Pack pack = engine.pack({.count = 9, .seed = 1});
        const auto firstWith = [&](char symbol) {
            return std::ranges::find_if(
                       pack.levels,
                       [&](const PackLevel& level) { return hasTile(engine.game(), level, symbol); }) -
                   pack.levels.begin();
        };
        QCOMPARE_GT(firstWith('*'), firstWith('$'));
        QCOMPARE_GE(firstWith('*'), 3);
        QCOMPARE_LT(firstWith('*'), 9);
    }

    void curvesHaveTheirShapes()
    {
        const Engine engine("sokoban");
        const auto values = [&](const char* curve) {
            return valuesOf(engine, engine.pack({.count = 9, .seed = 1}, {curve}), "difficulty");
        };
        QCOMPARE_LT(values("slow").at(4), values("steady").at(4));
        QCOMPARE_GT(values("fast").at(4), values("steady").at(4));
        const std::vector<double> waves = values("wavy");
        QVERIFY(!std::ranges::is_sorted(waves));
        QVERIFY(waves.front() == std::ranges::min(waves) && waves.back() == std::ranges::max(waves));
        VERIFY_CONTAINS(errorOf([&] { values("stedy"); }), "steady");
    }

    void aPackThatCannotRiseSaysSo()
    {
        const Pack pack = Engine("sokoban").pack({.count = 4, .seed = 1, .targets = {"difficulty=40..41"}});
        VERIFY_CONTAINS(pack.shortfall, "no harder than the one before");
    }

    void theAssignmentIsTheCheapestOfAll()
    {
        constexpr int places = 3;
        constexpr int count = 7;
        constexpr double tie = 5;
        Random random(1);
        for (int round = 0; round < 200; ++round) {
            std::vector<double> values(count);
            std::ranges::generate(values, [&] { return random.below(6); });
            std::ranges::sort(values);
            std::vector<double> costs(size_t{places} * count);
            std::ranges::generate(costs, [&] { return random.below(10); });
            const auto cost = [&](int place, int value) { return costs[place * count + value]; };
            const auto total = [&](const std::vector<int>& chosen) {
                double sum = 0;
                for (int i = 0; i < places; ++i)
                    sum +=
                        cost(i, chosen[i]) + (i > 0 && values[chosen[i]] == values[chosen[i - 1]] ? tie : 0);
                return sum;
            };
            double cheapest = 1e9;
            for (unsigned subset = 0; subset < 1U << count; ++subset) {
                std::vector<int> chosen;
                for (unsigned rest = subset; rest != 0; rest &= rest - 1)
                    chosen.push_back(std::countr_zero(rest));
                if (chosen.size() == places)
                    cheapest = std::min(cheapest, total(chosen));
            }
            QCOMPARE(total(assignInOrder(places, values, cost, tie, 1e6)), cheapest);
        }
    }
};

QTEST_GUILESS_MAIN(PackTest)
#include "packtest.moc"

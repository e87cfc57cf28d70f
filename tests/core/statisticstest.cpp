#include "core/samplestatistics.h"
#include "research/evaluation/randomforest.h"
#include "research/evaluation/rangegrid.h"
#include "research/evaluation/similarity.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

class StatisticsTest : public QObject
{
    Q_OBJECT

private slots:
    void theRankSumTestMatchesShuffling()
    {
        Random random(8);
        std::vector<double> values(120);
        for (size_t i = 0; i < values.size(); ++i)
            values[i] = random.below(8) + (i < 50 && random.chance(0.6) ? 1 : 0);
        const auto lead = [](std::span<const double> all) {
            double wins = 0;
            for (const double a : all.first(50)) {
                for (const double b : all.subspan(50))
                    wins += a > b ? 0.5 : a < b ? -0.5 : 0;
            }
            return std::abs(wins);
        };
        const double p = rankSumP(std::span(values).first(50), std::span(values).subspan(50));
        const double observed = lead(values);
        int asFar = 0;
        for (int i = 0; i < 4000; ++i) {
            random.shuffle(values);
            asFar += lead(values) >= observed ? 1 : 0;
        }
        QCOMPARE_LT(std::abs(p - asFar / 4000.0), 0.02);
        QCOMPARE_LT(p, 0.7);
    }

    void theExactTestCountsEveryWayToDealTheValues()
    {
        Random random(3);
        for (int trial = 0; trial < 200; ++trial) {
            std::vector<double> values(2 + random.below(10));
            std::ranges::generate(values, [&] { return random.below(2 + trial / 10); });
            const int first = 1 + random.below(static_cast<int>(values.size()) - 1);
            const auto wins = [&](unsigned dealt) {
                double sum = 0;
                for (size_t i = 0; i < values.size(); ++i) {
                    for (size_t j = 0; j < values.size(); ++j) {
                        if ((dealt >> i & 1) > (dealt >> j & 1))
                            sum += values[i] > values[j] ? 1 : values[i] == values[j] ? 0.5 : 0;
                    }
                }
                return sum;
            };
            const double even = first * (static_cast<double>(values.size()) - first) / 2;
            const double observed = wins((1U << first) - 1);
            double ways = 0;
            double asFar = 0;
            for (unsigned dealt = 0; dealt < 1U << values.size(); ++dealt) {
                ways += std::popcount(dealt) == first ? 1 : 0;
                asFar +=
                    std::popcount(dealt) == first && std::abs(wins(dealt) - even) >= std::abs(observed - even)
                        ? 1
                        : 0;
            }
            const MannWhitney test =
                mannWhitney(std::span(values).first(first), std::span(values).subspan(first));
            QCOMPARE(test.u, observed);
            QCOMPARE(test.p, asFar / ways);
        }
    }

    void holmsCorrectionKeepsTheOrder()
    {
        QCOMPARE(holmAdjusted(std::array{0.25, 0.0625, 0.75, 0.3125}), (std::vector{0.75, 0.25, 0.75, 0.75}));
        QCOMPARE(holmAdjusted(std::array{0.75, 0.75}), (std::vector{1.0, 1.0}));
    }

    void energyDistanceIsZeroOnlyForLikeSets()
    {
        const std::vector<std::array<double, 2>> a{{0, 0}, {0, 8}};
        const std::vector<std::array<double, 2>> b{{3, 4}};
        QCOMPARE(energyDistance(a, b), 2 * 5.0 - 4);
        QCOMPARE(energyDistance(a, a), 0.0);
    }

    void aForestLearnsARuleButNotNoise()
    {
        Random random(9);
        std::vector<Level> levels(200, Level({4, 4}));
        std::vector<int> byRule;
        std::vector<int> byChance;
        for (Level& level : levels) {
            for (int i = 0; i < level.area(); ++i)
                level[i] = static_cast<Tile>(random.below(2));
            byRule.push_back(level[0] + 2 * level[5]);
            byChance.push_back(random.below(4));
        }
        QCOMPARE_GT(crossValidatedAccuracy(levels, byRule, 1), 0.95);
        // Repeats must not help.
        for (size_t i = 0; i < 200; ++i) {
            levels.push_back(levels[i]);
            byChance.push_back(byChance[i]);
        }
        QCOMPARE_LT(crossValidatedAccuracy(levels, byChance, 1), 0.4);
    }

    void similaritiesMatchComparingEveryPair()
    {
        const Game& game = gameNamed("zelda");
        Random random(7);
        std::vector<Level> levels(30);
        for (Level& level : levels)
            level = randomLevel(game, {random.between(4, 6), random.between(3, 4)}, 0.4, 3, random);
        const auto similarity = [](const Level& a, const Level& b) {
            const Size shared{std::min(a.width(), b.width()), std::min(a.height(), b.height())};
            return 100 - 100.0 * differingCells(a.window({}, shared), b.window({}, shared)) / shared.area();
        };
        const auto check = [&](std::optional<MeanAndDeviation> found, std::span<const Level> others,
                               bool withItself) {
            double sum = 0;
            double squares = 0;
            for (const Level& level : levels) {
                double total = 0;
                for (const Level& other : others)
                    total += withItself || &other != &level ? similarity(level, other) : 0;
                const double mean = total / static_cast<double>(others.size() - (withItself ? 0 : 1));
                sum += mean / 30;
                squares += mean * mean / 30;
            }
            QCOMPARE_LT(std::abs(found->mean - sum), 1e-9);
            QCOMPARE_LT(std::abs(found->deviation - std::sqrt(squares - sum * sum)), 1e-6);
        };
        check(selfSimilarity(levels), levels, false);
        check(plagiarism(levels, std::span(levels).first(2)), std::span(levels).first(2), true);
        QVERIFY(!selfSimilarity(std::span(levels).first(1)) && !plagiarism(levels, {}));
    }

    void diversityIsTheMeanOverPairs()
    {
        const Game& game = gameNamed("zelda");
        Random random(1);
        SampleStatistics statistics(game);
        std::vector<Level> playable;
        for (int i = 0; i < 200; ++i) {
            const Level level = randomLevel(game, {5, 4}, 0.3, 2, random);
            const Analysis analysis = game.analyse(level, Budget::quick());
            statistics.add({level, analysis});
            if (analysis.playable())
                playable.push_back(level);
        }
        double sum = 0;
        for (const Level& a : playable) {
            for (const Level& b : playable)
                sum += differingCells(a, b) / 20.0;
        }
        const auto count = static_cast<double>(playable.size());
        QVERIFY(count > 20 && count < 200);
        QCOMPARE(statistics.tileDiversity(), sum / (count * (count - 1)));
        QCOMPARE(statistics.playableShare(), count / 200);
    }

    void duplicatesAndSignaturesAreSharesOfPlayableLevels()
    {
        const Game& game = gameNamed("sokoban");
        SampleStatistics statistics(game);
        for (const char* rows : {"@$.--", "@$.--", "-.-$@", ".$@$.", "$@.--"})
            statistics.add({levelOf(game, rows), game.analyse(levelOf(game, rows), Budget::quick())});
        QCOMPARE(statistics.duplicateShare(), 0.25);
        QCOMPARE(statistics.signatureShare(), 0.5);
        QCOMPARE(statistics.mean(0), 1.75);
    }

    void controlFiguresOfAWorkedExample()
    {
        ControlStatistics statistics(2);
        QVERIFY(!statistics.meanError() && !statistics.rSquared());
        statistics.add(1, 1);
        statistics.add(3, 4);
        statistics.add(5, 2);
        statistics.add(7, std::nullopt);
        QCOMPARE(statistics.playableShare(), 0.75);
        QCOMPARE(statistics.meanError().value(), 4.0 / 3);
        QCOMPARE(statistics.rSquared().value(), 1 - 10.0 / 8);
        QCOMPARE(statistics.score(), 1.5 / 4);
    }

    void everyValueLiesInTheTargetOfItsBin()
    {
        Random random(2);
        for (int i = 0; i < 300; ++i) {
            const int low = random.below(50);
            const int high = low + random.below(500);
            const RangeAxis axis = RangeAxis::covering(gameNamed("dave"), 0, {1.0 * low, 1.0 * high}, 40);
            QCOMPARE_LE(axis.bins, 42);
            for (int value = low; value <= high; ++value) {
                const int bin = axis.binOf(value);
                QVERIFY(bin >= 0 && bin < axis.bins && axis.target(bin).range.contains(value));
                QVERIFY(!axis.target(bin - 1).range.contains(value) &&
                        !axis.target(bin + 1).range.contains(value));
            }
        }
    }

    void gridsCountAndCover()
    {
        const std::vector<std::vector<double>> metrics{{2, 1}, {2, 1}, {5, 2}};
        RangeGrid grid = RangeGrid::covering(gameNamed("dave"), {0, 1}, {metrics.begin(), metrics.end()});
        for (const auto& each : metrics)
            grid.add(each);
        QCOMPARE(grid.share({0, 0}), 2.0 / 3);
        QCOMPARE(grid.coverage(), 2.0 / 8);
    }
};

QTEST_GUILESS_MAIN(StatisticsTest)
#include "statisticstest.moc"

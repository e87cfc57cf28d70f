#include "core/threadpool.h"
#include "generators/gflownet/agreement.h"
#include "generators/gflownet/counttable.h"
#include "generators/gflownet/cpu/cpupolicy.h"
#include "generators/neural/device.h"
#include "tests/support/support.h"

#include <numeric>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::gflownet;

namespace {

struct Pass
{
    std::vector<Level> levels;
    std::vector<double> logProbabilities;
    std::vector<float> gradient;
};

/// A preset's network with random weights throughout, and a fixed batch for it.
struct Network
{
    Network(const QString& gameName, const QString& preset)
        : game(gameNamed(gameName))
        , recipe(Recipe::read(
              game,
              builtInRegistry().method("gflownet").trainingSettings(game, {.config = preset.toStdString()})))
        , encoding(game, recipe)
        , layout(encoding.layout())
        , weights(layout.weightCount)
    {
        Random random(1);
        fillUniform(weights, 30, random);
    }

    /// 21 rows fill one shard and leave part of a register tile; 5x3 cells leave part of a block of steps.
    std::vector<Rollout> batch(bool replayed) const
    {
        Random random(2);
        std::vector<Rollout> rollouts;
        for (int row = 0; row < 21; ++row) {
            Sketch sketch(randomLevel(game, {5, 3}, 0.2, 2, random));
            sketch.locks[random.below(15)] = Lock::Locked;
            std::vector<double> controls(recipe.controls.size());
            std::ranges::generate(controls, [&] { return random.uniform(); });
            rollouts.push_back(replayed ? Rollout::replayed(encoding, sketch, controls)
                                        : Rollout::fresh(encoding, sketch, controls, random.fork()));
        }
        return rollouts;
    }

    Pass run(Policy& policy, bool replayed, int threads) const
    {
        ThreadPool workers(threads);
        std::vector<Rollout> rollouts = batch(replayed);
        policy.setWeights(weights);
        Pass pass{{}, policy.forward(rollouts, workers), std::vector<float>(weights.size())};
        std::vector<float> slopes(rollouts.size());
        std::iota(slopes.begin(), slopes.end(), -7.0F);
        policy.backward(slopes, pass.gradient, workers);
        std::ranges::transform(rollouts, std::back_inserter(pass.levels), &Rollout::level);
        return pass;
    }

    const Game& game;
    Recipe recipe;
    Encoding encoding;
    PolicyLayout layout;
    std::vector<float> weights;
};

} // namespace

class PolicyTest : public QObject
{
    Q_OBJECT

private slots:
    void tunedPathMatchesLibTorch_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("preset");
        for (const char* game : {"sokoban", "zelda", "dave"}) {
            for (const char* preset : {"paper", "default"})
                QTest::addRow("%s %s", game, preset) << game << preset;
        }
        for (const char* game : {"vault", "tugboat"})
            QTest::addRow("%s", game) << game << "default";
    }

    void tunedPathMatchesLibTorch()
    {
        if (!torchIsBuilt())
            QSKIP("built without LibTorch");
        QFETCH(QString, game);
        QFETCH(QString, preset);
        const Network network(game, preset);
        const auto torch = makePolicy(network.layout, "libtorch-cpu", Purpose::Training, 1);
        for (const bool replayed : {false, true}) {
            const Pass expected = network.run(*torch, replayed, 1);
            for (const Kernels* kernels : supportedKernels()) {
                CpuPolicy tuned(network.layout, *kernels);
                const Pass actual = network.run(tuned, replayed, 2);
                QVERIFY(actual.levels == expected.levels);
                for (size_t i = 0; i < actual.logProbabilities.size(); ++i)
                    QVERIFY(std::abs(actual.logProbabilities[i] - expected.logProbabilities[i]) < 1e-3);
                for (const Block* block : network.layout.blocks()) {
                    float largest = 0;
                    float worst = 0;
                    for (int i = block->offset; i < block->offset + block->size(); ++i) {
                        largest = std::max(largest, std::abs(expected.gradient[i]));
                        worst = std::max(worst, std::abs(expected.gradient[i] - actual.gradient[i]));
                    }
                    QVERIFY2(largest > 0 && worst < 1e-3F * largest,
                             (block->name + " on " + kernels->name).c_str());
                }
            }
        }
    }

    void aBatchTakesAFixedNumberOfTransfers()
    {
        if (!torchIsBuilt())
            QSKIP("built without LibTorch");
        const Network network("sokoban", "default");
        const auto policy = makePolicy(network.layout, "libtorch-cpu", Purpose::Training, 1);
        std::int64_t counted = 0;
        const auto newTransfers = [&] {
            return policy->transfers() - std::exchange(counted, policy->transfers());
        };
        ThreadPool workers(1);
        std::vector<float> gradient(network.weights.size());
        for (const auto& [size, rows] : {std::pair(Size{3, 1}, 1), {{9, 8}, 20}}) {
            const std::vector fresh(
                rows, Rollout::fresh(network.encoding, Sketch(size), std::vector{0.5, 0.5}, Random(1)));
            std::vector<Rollout> rollouts = fresh;
            policy->setWeights(network.weights);
            QCOMPARE(newTransfers(), 1);
            policy->sample(rollouts);
            QCOMPARE(newTransfers(), 4);
            policy->forward(rollouts, workers);
            QCOMPARE(newTransfers(), 3);
            rollouts = fresh;
            policy->forward(rollouts, workers);
            QCOMPARE(newTransfers(), 5);
            policy->backward(std::vector(rows, 1.0F), gradient, workers);
            QCOMPARE(newTransfers(), 2);
        }
    }

    void countTablesSayWhatTheGameSays()
    {
        Random random(3);
        for (const char* name : {"sokoban", "zelda", "dave", "maze", "floe", "vault", "belfry", "quarry"}) {
            const Game& game = gameNamed(name);
            const Size size = game.info().defaultSize;
            const CountRules rules = game.countsToAimFor(size);
            const CountTable joint(game, rules, size);
            const CountTable apart(game, rules, size, 0);
            QCOMPARE(apart.starts.size(), rules.size());
            for (int trial = 0; trial < 300; ++trial) {
                TileCounts counts{};
                for (int i = random.below(trial % 2 == 0 ? 6 : size.area()); i > 0; --i)
                    ++counts[random.below(game.tileCount())];
                const int tile = random.below(game.tileCount());
                const auto neededBy = [&, before = counts](const CountTable& table) {
                    std::int64_t needed = 0;
                    for (const std::int64_t state : table.statesOf(before))
                        needed += table.neededAfter[state * table.tiles + tile];
                    return std::min<std::int64_t>(needed, Game::hopeless);
                };
                ++counts[tile];
                QCOMPARE(neededBy(joint), game.cellsStillNeeded(rules, counts));
                QCOMPARE(neededBy(apart), game.Game::cellsStillNeeded(rules, counts));
            }
        }
    }

    void aBackEndThatComputesWronglyIsFoundOut()
    {
        struct Skewed : CpuPolicy
        {
            using CpuPolicy::CpuPolicy;
            void backward(std::span<const float> slopes, std::span<float> gradient,
                          ThreadPool& workers) override
            {
                CpuPolicy::backward(slopes, gradient, workers);
                gradient.back() = std::numeric_limits<float>::quiet_NaN();
            }
        };
        const Network network("zelda", "default");
        CpuPolicy usual(network.layout, bestKernels());
        CpuPolicy plain(network.layout, baselineKernels);
        Skewed skewed(network.layout, bestKernels());
        QVERIFY(comparePolicies(usual, plain, network.encoding, network.recipe, {5, 4}).isClose());
        QVERIFY(!comparePolicies(usual, skewed, network.encoding, network.recipe, {5, 4}).isClose());
    }

    void aTrialTakesTheFasterDeviceAndSaysWhy()
    {
        using neural::Device;
        const Device slowGpu = neural::deviceByTrial([](Device device) { return device.cuda ? 0.05 : 0.02; });
        QVERIFY(!slowGpu.cuda);
        VERIFY_CONTAINS(slowGpu.reason(), "20 ms on the CPU, and 50 ms on the GPU");
        QVERIFY(neural::deviceByTrial([](Device device) { return device.cuda ? 0.01 : 0.02; }).cuda);
        const Device fullGpu = neural::deviceByTrial(
            [](Device device) { return device.cuda ? throw std::runtime_error("out of memory") : 0.02; });
        QVERIFY(!fullGpu.cuda);
        VERIFY_CONTAINS(fullGpu.reason(), "the GPU could not take it");
        QVERIFY(neural::deviceForTraining("cpu", {}).reason().empty());
    }

    void threadsAndBatchingChangeNothing()
    {
        const Network network("zelda", "default");
        CpuPolicy policy(network.layout, bestKernels());
        const Pass alone = network.run(policy, false, 1);
        const Pass shared = network.run(policy, false, 3);
        QVERIFY(alone.gradient == shared.gradient && alone.logProbabilities == shared.logProbabilities);
        std::vector<Rollout> rollouts = network.batch(false);
        for (size_t i = 0; i < rollouts.size(); ++i) {
            policy.sample(std::span(rollouts).subspan(i, 1));
            QVERIFY(rollouts[i].level() == alone.levels[i]);
        }
    }

    void samplesFollowTheStatedProbabilities()
    {
        // With masks, "@$." in any order and "+$-" in any order are all the 3x1 levels; "+$#" and "+$*"
        // likewise.
        const Network network("sokoban", "default");
        CpuPolicy policy(network.layout, bestKernels());
        policy.setWeights(network.weights);
        constexpr int count = 8000;
        std::vector<Rollout> rollouts;
        rollouts.reserve(count);
        for (int i = 0; i < count; ++i)
            rollouts.push_back(
                Rollout::fresh(network.encoding, Sketch(Size{3, 1}), std::vector{0.5, 0.5}, Random(i)));
        ThreadPool workers(1);
        const std::vector<double> logProbabilities = policy.forward(rollouts, workers);
        std::map<std::uint64_t, std::pair<double, int>> seen;
        for (int i = 0; i < count; ++i) {
            QVERIFY(!checkCounts(network.game.countRules({3, 1}), rollouts[i].level()));
            auto& [probability, times] = seen[fingerprint(rollouts[i].level())];
            probability = std::exp(logProbabilities[i]);
            ++times;
        }
        QCOMPARE(std::ssize(seen), 24);
        double total = 0;
        for (const auto& [level, entry] : seen) {
            total += entry.first;
            QVERIFY(std::abs(entry.second - entry.first * count) < 5 * std::sqrt(entry.first * count) + 1);
        }
        QVERIFY(std::abs(total - 1) < 1e-4);
    }

    void cellsAreVisitedAsASnake()
    {
        const std::vector<Cell> expected{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 2}, {1, 2}};
        for (int step = 0; step < 6; ++step)
            QVERIFY(Encoding::cellAt(step, {2, 3}) == expected[step]);
    }

    void perceptronGradientMatchesDifferences()
    {
        const Perceptron shape{3, 5, 1};
        Random random(1);
        std::vector<float> weights(shape.weightCount());
        fillUniform(weights, 1, random);
        const std::array<float, 3> input{0.3F, -0.8F, 0.5F};
        const float slope = 1;
        std::vector<float> gradient(weights.size());
        shape.backward(weights.data(), input.data(), &slope, gradient.data());
        for (size_t i = 0; i < weights.size(); ++i) {
            const auto outputAt = [&](float shift) {
                std::vector<float> shifted = weights;
                shifted[i] += shift;
                float output = 0;
                shape.forward(shifted.data(), input.data(), &output);
                return output;
            };
            QVERIFY(std::abs((outputAt(1e-3F) - outputAt(-1e-3F)) / 2e-3F - gradient[i]) < 1e-3F);
        }
    }
};

QTEST_GUILESS_MAIN(PolicyTest)
#include "policytest.moc"

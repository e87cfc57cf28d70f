#include "api/registration.h"
#include "core/text.h"
#include "generators/gflownet/agreement.h"
#include "generators/gflownet/training/stepbenchmark.h"
#include "generators/neural/device.h"
#include "research/bench/benching.h"

namespace tilewright::research {
namespace {

using gflownet::TrainingStep;

const Game& gameToTrain(const BenchTask& task)
{
    return builtInRegistry().game(task.game.empty() ? "sokoban" : task.game);
}

gflownet::Recipe presetRecipe(const Game& game, const char* preset)
{
    return gflownet::Recipe::read(
        game, builtInRegistry().method("gflownet").trainingSettings(game, {.config = preset}));
}

/// The median seconds of each. They take turns, so that a busy moment slows both.
std::pair<double, double> timeInTurns(TrainingStep& first, TrainingStep& second, int repeats)
{
    // A step that follows the other's finds the caches cold, as it would not in training.
    const auto warmTime = [](TrainingStep& step) {
        step.time();
        return step.time();
    };
    std::vector<double> firstTimes;
    std::vector<double> secondTimes;
    for (int i = 0; i < repeats; ++i) {
        firstTimes.push_back(warmTime(first));
        secondTimes.push_back(warmTime(second));
    }
    return {median(firstTimes), median(secondTimes)};
}

/// Returns whether the device agrees with the tuned path.
bool compareWithDevice(const BenchTask& task, const char* preset, const char* device, Reporter& reporter)
{
    const Game& game = gameToTrain(task);
    const gflownet::Recipe recipe = presetRecipe(game, preset);
    const gflownet::Encoding encoding(game, recipe);
    const auto policyOn = [&](const char* name) {
        return makePolicy(encoding.layout(), name, gflownet::Purpose::Training, 1);
    };
    const gflownet::Agreement agreement =
        comparePolicies(*policyOn("cpu"), *policyOn(device), encoding, recipe, recipe.sizes.back());

    const int threads = ThreadPool(task.threads).threads();
    TrainingStep onCpu(game, recipe, "cpu", threads);
    TrainingStep onDevice(game, recipe, device, threads);
    const std::int64_t before = onDevice.policy().transfers();
    onDevice.time();
    const std::int64_t transfers = (onDevice.policy().transfers() - before) / std::ssize(recipe.sizes);
    const auto [cpuSeconds, seconds] = timeInTurns(onCpu, onDevice, task.repeats);
    reportFigures(
        reporter,
        {{"part", "gpu"},
         {"game", game.name()},
         {"preset", preset},
         {"back_end", onDevice.policy().name()},
         {"agrees", agreement.isClose()},
         {"same_levels", agreement.sameLevels},
         {"log_probability_error", agreement.logProbabilityError},
         {"gradient_error", agreement.gradientError},
         {"transfers", transfers},
         {"seconds", seconds},
         {"baseline_seconds", cpuSeconds},
         {"ratio", cpuSeconds / seconds}},
        fmt::format("{} against {} on {}, with {}'s {} preset: they {}\n"
                    "  levels drawn alike        {:7.0f}%\n"
                    "  log-probabilities differ  {:8.1e}\n"
                    "  gradients differ          {:8.1e}\n"
                    "  transfers for each size   {:8}\n"
                    "  a training step           {:5.0f} ms  {:.2f} times as fast as the CPU's {:.0f} ms\n",
                    onDevice.policy().name(), onCpu.policy().name(), counted(threads, "thread"), game.name(),
                    preset, agreement.isClose() ? "agree" : "DISAGREE", 100 * agreement.sameLevels,
                    agreement.logProbabilityError, agreement.gradientError, transfers, 1000 * seconds,
                    cpuSeconds / seconds, 1000 * cpuSeconds));
    return agreement.isClose();
}

} // namespace

void benchTraining(const BenchTask& task, Reporter& reporter)
{
    const Game& game = gameToTrain(task);
    const gflownet::Recipe recipe = presetRecipe(game, "paper");
    TrainingStep tuned(game, recipe, "cpu");
    TrainingStep torch(game, recipe, "libtorch-cpu");
    const auto [seconds, baseline] = timeInTurns(tuned, torch, task.repeats);
    reportFigures(reporter,
                  {{"part", "training"},
                   {"game", game.name()},
                   {"back_end", tuned.policy().name()},
                   {"seconds", seconds},
                   {"baseline_seconds", baseline},
                   {"ratio", baseline / seconds}},
                  fmt::format("GFlowNet training step, the paper's {} preset, network only, one thread\n"
                              "  {:<20}{:5.0f} ms\n  {:<20}{:5.0f} ms\n  {:<20}{:5.1f}\n",
                              game.name(), tuned.policy().name(), 1000 * seconds, torch.policy().name(),
                              1000 * baseline, "ratio", baseline / seconds));
}

void benchGpu(const BenchTask& task, Reporter& reporter)
{
    const bool hasGpu = neural::meansCuda("auto", true);
    if (!hasGpu)
        reporter.message("LibTorch sees no GPU, so its CPU side stands in for one");
    bool agrees = true;
    for (const char* preset : {"default", "paper"})
        agrees = compareWithDevice(task, preset, hasGpu ? "cuda" : "libtorch-cpu", reporter) && agrees;
    if (!agrees)
        throw InputError("the device does not compute what the CPU does; train with --device cpu");
}

} // namespace tilewright::research

#include "generators/gflownet/training/trainingrun.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/io/settings.h"
#include "core/io/tensorfile.h"
#include "core/stopwatch.h"
#include "core/threadpool.h"
#include "generators/gflownet/training/stepbenchmark.h"
#include "generators/gflownet/training/trainer.h"
#include "generators/neural/device.h"
#include "generators/neural/divergence.h"

namespace tilewright::gflownet {
namespace {

TrainingState resumedState(const Method& method, const Game& game, const TrainingTask& task)
{
    task.requireCheckpoint();
    const TensorFile checkpoint = TensorFile::read(task.checkpointPath());
    Model start = readStart(FileKind::Checkpoint, game, checkpoint);
    Settings stored = Settings::parse(start.recipe.yaml, checkpoint.fileName());
    Settings settings = method.trainingSettings(game, task, stored);
    // A run of release 0.1 goes on as it began, though its preset now names another unit.
    if (!stored["network"].has("side_unit") && settings["network"].has("side_unit")) {
        const Settings unit =
            Settings::parseAssignment(fmt::format("network.side_unit={}", start.recipe.network.sideUnit));
        stored = stored.overlaidWith(unit);
        settings = settings.overlaidWith(unit);
    }
    TrainingState state(game, Recipe::read(game, settings));
    for (const char* key : {"sizes", "network", "controls", "diversity"}) {
        if (!settings[key].equals(stored[key]))
            settings[key].fail(
                "this differs from the checkpoint's, and cannot change once training has begun");
    }
    const auto requireAtLeast = [](const Settings& setting, int least) {
        if (setting.integer(0, std::numeric_limits<int>::max()) < least)
            setting.fail(fmt::format("when resuming, this cannot be less than the checkpoint's {}", least));
    };
    if (!state.recipe.stopsByItself)
        requireAtLeast(settings["iterations"], start.iterations);
    requireAtLeast(settings["replay"]["capacity"], start.recipe.replay.capacity);
    requireAtLeast(settings["replay"]["cluster_capacity"], start.recipe.replay.clusterCapacity);
    state.restore(std::move(start), checkpoint);
    return state;
}

TrainingState newState(const Method& method, const Game& game, const TrainingTask& task)
{
    TrainingState state(game, Recipe::read(game, method.trainingSettings(game, task)));
    task.requireFreeFolder();
    return state;
}

void save(const TrainingState& state, const TrainingTask& task, ThreadPool& workers)
{
    neural::requireFinite(state.policy.values);
    for (const TrainingState::PerSize& size : state.sizes)
        neural::requireFinite(size.sourceFlow.values);
    state.writeCheckpoint(task.checkpointPath());
    state.toModel(workers).write(state.game, task.modelPath());
    writeFile(task.folder / "recipe.yaml", state.recipe.yaml);
}

} // namespace

TrainingEnd runTraining(const Method& method, const Game& game, const TrainingTask& task,
                        const ExecutionContext& execution)
{
    TrainingState state = task.resume ? resumedState(method, game, task) : newState(method, game, task);
    const Recipe& recipe = state.recipe;
    const int threads = execution.workers.threads();
    const auto nameOf = [&task](neural::Device device) -> std::string {
        return task.device != "auto" ? task.device : device.cuda ? "cuda" : "cpu";
    };
    const neural::Device device = neural::deviceForTraining(task.device, [&](neural::Device each) {
        TrainingStep step(game, recipe, nameOf(each), threads);
        return timeTrainingStep(step, 3).seconds;
    });
    const auto policy =
        makePolicy(Encoding(game, recipe).layout(), nameOf(device), Purpose::Training, threads);
    // Saving at once shows an unwritable folder before any time is spent, and gives a killed run a
    // checkpoint.
    createFolder(task.folder);
    save(state, task, execution.workers);

    Trainer trainer(state, *policy, execution.workers);
    TrainingProgress progress{.iterations = state.lastIteration(),
                              .backEnd = policy->name(),
                              .backEndReason = device.reason(),
                              .isUseful = state.pacer.isUseful()};
    double secondsEach = 0;
    for (int done = 1; state.iteration < progress.iterations && !execution.stop.stop_requested(); ++done) {
        const Stopwatch watch;
        trainer.iterate(progress);
        progress.iterations = state.lastIteration();
        progress.mayEndSooner = recipe.stopsByItself && progress.iterations == recipe.iterations;
        const bool becameUseful =
            !std::exchange(progress.isUseful, state.pacer.isUseful()) && progress.isUseful;
        progress.saved = becameUseful || state.iteration % recipe.checkpointEvery == 0 ||
                         state.iteration == progress.iterations;
        if (progress.saved)
            save(state, task, execution.workers);
        // Iterations get slower as sizes join, so recent ones count most.
        secondsEach = std::lerp(secondsEach, watch.seconds(), 1.0 / std::min(done, 200));
        progress.secondsLeft = secondsEach * (progress.iterations - state.iteration);
        if (task.onProgress)
            task.onProgress(progress);
    }
    if (state.iteration >= progress.iterations)
        return TrainingEnd::Finished;
    if (!progress.saved)
        save(state, task, execution.workers);
    return TrainingEnd::Stopped;
}

} // namespace tilewright::gflownet

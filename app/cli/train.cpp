#include "app/cli/commands.h"

#include "app/cli/console.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright::cli {
namespace {

std::string headline(const TrainingProgress& progress)
{
    return fmt::format("iteration {} of {}{}, {} left", progress.iteration,
                       progress.mayEndSooner ? "at most " : "", progress.iterations,
                       formatDuration(progress.secondsLeft));
}

std::string table(const TrainingProgress& progress)
{
    std::string text = headline(progress);
    for (const SizeProgress& size : progress.sizes) {
        text += fmt::format("\n  {:>5}  {:3.0f}% playable  ", toString(size.size), 100 * size.playable);
        if (size.levels > 0 || !size.training)
            text += fmt::format("{:5} clusters  {:7} levels  ", size.clusters, size.levels);
        text += size.training ? fmt::format("loss {:.3f}", size.loss) : "not yet training";
    }
    return text;
}

} // namespace

ExitCode train(const CommonFlags& common, const TrainOptions& flags)
{
    const Stopwatch watch;
    const Engine engine(common.game());
    TrainOptions options = flags;
    TrainingTask& task = options.task;
    task = common.seeded(task);
    ConsoleReporter reporter(common.json);
    bool announced = false;
    bool offered = false;
    task.onProgress = [&](const TrainingProgress& progress) {
        if (!std::exchange(announced, true))
            printMessage("training on " + progress.backEnd +
                         (progress.material.empty() ? "" : ", from " + progress.material) +
                         progress.backEndReason);
        if (progress.saved)
            reporter.message(table(progress));
        else
            reporter.progress([&] { return headline(progress); });
        if (progress.isUseful && progress.iteration < progress.iterations && !std::exchange(offered, true))
            reporter.message(task.modelPath().string() +
                             " can be used already; training goes on to improve it");
    };

    const std::stop_token stop = stopOnSignal();
    const TrainingEnd end = engine.train(options, {common.threads, stop});
    reporter.endProgress();
    if (end == TrainingEnd::Stopped) {
        printMessage("stopped with a checkpoint; add --resume to go on");
        return Interrupted;
    }
    printMessage("trained in " + formatDuration(watch.seconds()));
    printResult(task.modelPath().string() + "\n");
    return Done;
}

} // namespace tilewright::cli

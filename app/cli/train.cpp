#include "app/cli/commands.h"

#include "app/cli/console.h"

#include "app/registration.h"
#include "core/error.h"
#include "core/text.h"
#include "core/threadpool.h"

namespace tilewright::cli {
namespace {

std::string headline(const TrainingProgress& progress)
{
    return fmt::format("iteration {} of {}, {} left", progress.iteration, progress.iterations,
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

ExitCode train(const CommonOptions& common, const TrainOptions& options)
{
    const Stopwatch watch;
    const Game& game = common.game();
    const Method& method =
        builtInRegistry().method(options.method.empty() ? game.info().defaultMethod : options.method);
    std::vector<std::string> paths = options.corpora;
    if (!options.corpus.empty())
        paths.insert(paths.begin(), options.corpus);
    const bool hasCorpus = !paths.empty();
    paths.insert(paths.end(), options.examples.begin(), options.examples.end());

    TrainingTask task = options.task;
    if (method.info().trainsOnFolders())
        task.corpora = {paths.begin(), paths.end()};
    else if (method.info().usesExamples)
        task.examples = readExamples(game, paths);
    else if (!paths.empty())
        throw InputError("{} learns from the solver, and does not use {}", method.name(),
                         hasCorpus ? "--corpus" : "--example");
    if (!common.seedText.empty())
        task.overrides.push_back(fmt::format("seed={}", common.seedOr(0)));
    ProgressLine line;
    bool announced = false;
    task.onProgress = [&](const TrainingProgress& progress) {
        if (!std::exchange(announced, true))
            printMessage("training on " + progress.backEnd +
                         (progress.material.empty() ? "" : ", from " + progress.material));
        if (progress.saved) {
            line.clear();
            printMessage(table(progress));
        } else if (line.due()) {
            line.show(headline(progress));
        }
    };

    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    const TrainingEnd end = method.train(game, task, {workers, stop});
    line.clear();
    if (end == TrainingEnd::Stopped) {
        printMessage("stopped with a checkpoint; add --resume to go on");
        return Interrupted;
    }
    printMessage("trained in " + formatDuration(watch.seconds()));
    printResult(task.modelPath().string() + "\n");
    return Done;
}

} // namespace tilewright::cli

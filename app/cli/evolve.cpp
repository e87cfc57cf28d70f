#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/scriptscores.h"
#include "app/registration.h"
#include "core/text.h"
#include "core/threadpool.h"

namespace tilewright::cli {

ExitCode evolve(const CommonOptions& common, const EvolveOptions& options)
{
    const Stopwatch watch;
    const Game& game = common.game();
    TrainingTask task = options.task;
    if (!common.seedText.empty())
        task.overrides.push_back(fmt::format("seed={}", common.seedOr(0)));
    Targets targets(options.targets.size());
    std::ranges::transform(options.targets, targets.begin(),
                           [&](const std::string& text) { return parseTarget(game, text); });
    std::ranges::move(
        evolutionOverrides(game, GeneratorOptions{.sizeText = options.sizeText}.givenSize(), targets),
        std::back_inserter(task.overrides));

    ProgressLine line;
    const auto report = [&](const EvolutionProgress& progress) {
        if (progress.best) {
            line.clear();
            const Report best =
                reportScores((task.folder / scriptFileName).string(), progress.objectives,
                             *progress.best->fresh, progress.freshMaps, progress.best->objectives);
            printResult(common.json ? best.json : best.table);
        } else if (line.due()) {
            line.show(fmt::format("generation {} of {}, hypervolume {:.4f}, {}, {} left", progress.generation,
                                  progress.generations, progress.history.back().hypervolume,
                                  counted(progress.history.back().fronts, "front"),
                                  formatDuration(progress.secondsLeft)));
        }
    };
    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    const TrainingEnd end =
        builtInRegistry().scriptMethod().evolve(game, task, {workers, stop, line.forPreparing()}, report);
    line.clear();
    if (end == TrainingEnd::Stopped) {
        printMessage("stopped with a checkpoint; add --resume to go on");
        return Interrupted;
    }
    printMessage(fmt::format("evolved in {}; the whole front is in {}", formatDuration(watch.seconds()),
                             (task.folder / "front.csv").string()));
    return Done;
}

} // namespace tilewright::cli

#include "app/cli/commands.h"

#include "api/registration.h"
#include "app/cli/console.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "research/papers/scriptscores.h"

namespace tilewright::cli {

ExitCode evolve(const CommonFlags& common, const EvolveFlags& flags)
{
    const Stopwatch watch;
    const Game& game = common.game();
    TrainingTask task = common.seeded(flags.task);
    Targets targets(flags.targets.size());
    std::ranges::transform(flags.targets, targets.begin(),
                           [&](const std::string& text) { return parseTarget(game, text); });
    std::ranges::move(evolutionOverrides(game, sizeFromFlag(flags.sizeText), targets),
                      std::back_inserter(task.overrides));

    ConsoleReporter reporter(common.json);
    const auto report = [&](const EvolutionProgress& progress) {
        if (progress.best) {
            reporter.result(research::reportScores((task.folder / scriptFileName).string(),
                                                   progress.objectives, *progress.best->fresh,
                                                   progress.freshMaps, progress.best->objectives));
            return;
        }
        reporter.progress([&] {
            return fmt::format("generation {} of {}, hypervolume {:.4f}, {}, {} left", progress.generation,
                               progress.generations, progress.history.back().hypervolume,
                               counted(progress.history.back().fronts, "front"),
                               formatDuration(progress.secondsLeft));
        });
    };
    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    const TrainingEnd end =
        builtInRegistry().scriptMethod().evolve(game, task, {workers, stop, reporter.forPreparing()}, report);
    reporter.endProgress();
    if (end == TrainingEnd::Stopped) {
        printMessage("stopped with a checkpoint; add --resume to go on");
        return Interrupted;
    }
    printMessage(fmt::format("evolved in {}; the whole front is in {}", formatDuration(watch.seconds()),
                             (task.folder / "front.csv").string()));
    return Done;
}

} // namespace tilewright::cli

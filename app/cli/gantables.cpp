#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/ganreport.h"
#include "app/cli/publisher.h"
#include "app/registration.h"
#include "core/text.h"
#include "core/threadpool.h"

namespace tilewright::cli {
namespace {

using namespace boards;
using Kind = BoardSample::Kind;

constexpr int papersSampleCount = 49'000;

/// Trains the three networks into the output folder, side by side, or goes on with what is there.
std::vector<std::filesystem::path> trainAll(const Game& game, const Method& method,
                                            const EvaluateOptions& options,
                                            const std::filesystem::path& folder,
                                            const ExecutionContext& execution)
{
    constexpr std::array presets{"paper-pe", "paper", "default"};
    if (folder.empty())
        throw InputError(
            "training the three networks needs -o, a folder to keep them in; or name models with --model");
    std::vector<std::filesystem::path> models(presets.size());
    std::array<int, presets.size()> percentDone{};
    std::mutex mutex;
    ProgressLine line;
    execution.workers.forEach(presets.size(), [&](int i) {
        TrainingTask task{.config = presets[i],
                          .overrides = options.generator.overrides,
                          .folder = folder / presets[i],
                          .device = options.generator.device,
                          .corpora = {options.corpus.begin(), options.corpus.end()}};
        task.resume = std::filesystem::exists(task.checkpointPath());
        task.onProgress = [&](const TrainingProgress& progress) {
            const std::lock_guard lock(mutex);
            percentDone[i] = static_cast<int>(100.0 * progress.iteration / progress.iterations);
            if (line.due())
                line.show(fmt::format("training: {}%, {}% and {}%", percentDone[0], percentDone[1],
                                      percentDone[2]));
        };
        if (task.resume)
            printMessage(task.folder.string() +
                         ": going on with this run, and with the corpus that it holds");
        method.train(game, task, execution);
        models[i] = task.modelPath();
    });
    return models;
}

} // namespace

ExitCode runGanTests(const CommonOptions& common, const EvaluateOptions& options)
{
    const Game& game = common.gameName.empty() ? builtInRegistry().game("garden") : common.game();
    const Method& method = builtInRegistry().method("gan");
    const std::uint64_t seed = common.seedOr(1);
    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    const ExecutionContext execution{workers, stop};
    Publisher publisher(common);

    std::vector<std::filesystem::path> models{options.generator.model};
    models.insert(models.end(), options.generator.moreModels.begin(), options.generator.moreModels.end());
    if (!options.generator.model.empty() && !options.corpus.empty())
        throw InputError("a model holds its corpus, so --corpus does not go with --model");
    if (options.generator.model.empty() && (!options.corpus.empty() || !options.generator.overrides.empty()))
        models = trainAll(game, method, options, publisher.folder(), execution);

    std::vector<BoardSample> samples;
    std::vector<Level> heldOut;
    ProgressLine line;
    for (size_t i = 0; i < models.size() && !stop.stop_requested(); ++i) {
        const auto loaded = method.load(game, {models[i], options.generator.device});
        const auto& generator = dynamic_cast<const BoardGenerator&>(*loaded);
        const std::string file = method.modelPath(game, {models[i]}).string();
        if (generator.heldOutBoards().empty())
            throw InputError(
                "{}: no board was held out of its training, so there is none to test on; raise held_out",
                file);
        if (i > 0 && !std::ranges::equal(heldOut, generator.heldOutBoards()))
            throw InputError(
                "{}: it has another corpus or split than the first model, so the two cannot be compared",
                file);
        heldOut = {generator.heldOutBoards().begin(), generator.heldOutBoards().end()};
        const int each = std::max(1, (options.samplesGiven ? options.samples : papersSampleCount) /
                                         static_cast<int>(heldOut.size()));
        if (i == 0) {
            samples = {{"Training", Kind::Real, measureBoards(generator.trainingBoards())},
                       {"Held out", Kind::Real, measureBoards(heldOut)},
                       {"Random fill", Kind::RandomFill, measureRandomFills(heldOut, each, seed)}};
        }
        NetworkFigures figures = measureNetwork(generator, heldOut, each, seed, execution, [&](double done) {
            if (line.due())
                line.show(fmt::format("{}: {:.0f}%", generator.title(), 100 * done));
        });
        const bool taken = std::ranges::count(samples, generator.title(), &BoardSample::name) > 0;
        const std::string name = generator.title() + (taken ? fmt::format("-{}", i + 1) : "");
        if (!stop.stop_requested()) {
            samples.push_back({name, Kind::Raw, std::move(figures.raw), std::move(figures.looks)});
            samples.push_back({name, Kind::Decoded, std::move(figures.decoded)});
        }
    }
    line.clear();
    if (std::ranges::count(samples, Kind::Raw, &BoardSample::kind) > 0) {
        publisher.publish(reportBoardTests(samples));
        if (!publisher.folder().empty())
            plotBoardTests(game, samples, publisher.folder());
    }
    return stop.stop_requested() ? Interrupted : Done;
}

} // namespace tilewright::cli

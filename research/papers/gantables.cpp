#include "research/papers/evaluation.h"

#include "api/registration.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "research/papers/ganreport.h"
#include "research/papers/publisher.h"

namespace tilewright::research {
namespace {

using namespace boards;
using Kind = BoardSample::Kind;

constexpr int papersSampleCount = 49'000;

/// Trains the three networks into the output folder, side by side, or goes on with what is there.
std::vector<std::filesystem::path> trainAll(const Game& game, const Method& method,
                                            const EvaluationTask& task, const EvaluationContext& context)
{
    constexpr std::array presets{"paper-pe", "paper", "default"};
    if (task.folder.empty())
        throw InputError(
            "training the three networks needs -o, a folder to keep them in; or name models with --model");
    std::vector<std::filesystem::path> models(presets.size());
    std::array<int, presets.size()> percentDone{};
    std::mutex mutex;
    context.execution.workers.forEach(presets.size(), [&](int i) {
        TrainingTask training{.config = presets[i],
                              .overrides = task.generator.overrides,
                              .folder = task.folder / presets[i],
                              .device = task.generator.device,
                              .corpora = {task.corpus.begin(), task.corpus.end()}};
        training.resume = std::filesystem::exists(training.checkpointPath());
        training.onProgress = [&](const TrainingProgress& progress) {
            const std::lock_guard lock(mutex);
            percentDone[i] = static_cast<int>(100.0 * progress.iteration / progress.iterations);
            context.reporter.progress([&] {
                return fmt::format("training: {}%, {}% and {}%", percentDone[0], percentDone[1],
                                   percentDone[2]);
            });
        };
        if (training.resume)
            context.reporter.message(training.folder.string() +
                                     ": going on with this run, and with the corpus that it holds");
        method.train(game, training, context.execution);
        models[i] = training.modelPath();
    });
    return models;
}

} // namespace

void runGanTests(const EvaluationTask& task, const EvaluationContext& context)
{
    const Game& game = task.game == nullptr ? openGame("garden") : *task.game;
    const Method& method = builtInRegistry().method("gan");
    const std::uint64_t seed = task.seed;
    const ExecutionContext& execution = context.execution;
    Publisher publisher(context.reporter, task.folder);

    std::vector<std::filesystem::path> models{task.generator.model};
    models.insert(models.end(), task.generator.moreModels.begin(), task.generator.moreModels.end());
    if (!task.generator.model.empty() && !task.corpus.empty())
        throw InputError("a model holds its corpus, so --corpus does not go with --model");
    if (task.generator.model.empty() && (!task.corpus.empty() || !task.generator.overrides.empty()))
        models = trainAll(game, method, task, context);

    std::vector<BoardSample> samples;
    std::vector<Level> heldOut;
    for (size_t i = 0; i < models.size() && !execution.stop.stop_requested(); ++i) {
        const auto loaded = method.load(game, {models[i], task.generator.device});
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
        const int each =
            std::max(1, task.samples.value_or(papersSampleCount) / static_cast<int>(heldOut.size()));
        if (i == 0) {
            samples = {{"Training", Kind::Real, measureBoards(generator.trainingBoards())},
                       {"Held out", Kind::Real, measureBoards(heldOut)},
                       {"Random fill", Kind::RandomFill, measureRandomFills(heldOut, each, seed)}};
        }
        NetworkFigures figures = measureNetwork(generator, heldOut, each, seed, execution, [&](double done) {
            context.reporter.progress(
                [&] { return fmt::format("{}: {:.0f}%", generator.title(), 100 * done); });
        });
        const bool taken = std::ranges::count(samples, generator.title(), &BoardSample::name) > 0;
        const std::string name = generator.title() + (taken ? fmt::format("-{}", i + 1) : "");
        if (!execution.stop.stop_requested()) {
            samples.push_back({name, Kind::Raw, std::move(figures.raw), std::move(figures.looks)});
            samples.push_back({name, Kind::Decoded, std::move(figures.decoded)});
        }
    }
    if (std::ranges::count(samples, Kind::Raw, &BoardSample::kind) > 0) {
        publisher.publish(reportBoardTests(samples));
        if (!publisher.folder().empty())
            context.plotter.plotBoardTests(game, samples, publisher.folder());
    }
}

} // namespace tilewright::research

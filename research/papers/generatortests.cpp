#include "research/papers/evaluation.h"

#include "core/error.h"
#include "core/text.h"
#include "research/papers/evaluationreport.h"
#include "research/papers/publisher.h"

namespace tilewright::research {
namespace {

constexpr int usualSample = 10'000;
// As in the TRP paper. Some methods that imitate examples take a good part of a second for a level.
constexpr int exampleSample = 100;

std::array<int, 2> plotAxes(const Game& game, const std::string& text)
{
    if (text.empty())
        return game.info().rangeAxes;
    const std::vector<std::string_view> names = split(text, ',');
    if (names.size() != 2)
        throw InputError("plot \"{}\": expected two metrics with a comma between them", text);
    const auto metric = [&](std::string_view name) {
        if (const auto found = game.findMetric(trimmed(name)))
            return *found;
        throw InputError("plot \"{}\": {}", text, unknownName("metric", name, game.metricNames()));
    };
    return {metric(names[0]), metric(names[1])};
}

void plot(const Plotter& plotter, const ReportContext& subject, std::array<int, 2> axes,
          const QualityResult& result, const std::string& mode, const std::filesystem::path& folder)
{
    RangeGrid grid = RangeGrid::covering(subject.game, axes, {result.metrics.begin(), result.metrics.end()});
    for (const std::vector<double>& metrics : result.metrics)
        grid.add(metrics);
    const std::string title =
        fmt::format("{} {}, {}, {}: {}", subject.game.info().title, toString(subject.size), subject.method,
                    mode, counted(grid.total(), "playable level"));
    plotter.plotRange(subject.game, grid, title, folder / ("range-" + mode + ".png"));
}

} // namespace

void testGenerator(const EvaluationTask& task, const EvaluationContext& context)
{
    testEngine(Engine(task.requiredGame(), task.generator), task, context);
}

void testEngine(const Engine& engine, const EvaluationTask& task, const EvaluationContext& context)
{
    const Game& game = engine.game();
    const Method& method = engine.method();
    const bool isSlow = method.inputs().examples || method.info().trainsOnFolders();
    const bool searches = method.info().searches && task.mode != "raw";
    const int samples = task.samples.value_or(isSlow     ? exampleSample
                                              : searches ? usualSample / 10
                                                         : usualSample);
    const Request base =
        engine.request({.seed = task.seed, .size = task.size, .parameters = task.parameters});
    const std::array<int, 2> axes = plotAxes(game, task.plotAxes);
    const auto wanted = [&](const char* part) {
        return task.parts.empty() || std::ranges::count(task.parts, part) > 0;
    };
    if (task.mode == "raw" && std::ranges::count(task.parts, "locks") > 0)
        throw InputError("locks are measured on delivered levels, so they do not go with --mode raw");
    std::vector<Level> corpus;
    for (const std::string& path : task.corpus)
        std::ranges::transform(readCollection(game, path), std::back_inserter(corpus), &LevelEntry::level);
    const auto training = wanted("quality")
                              ? trainingLevelsOf(engine.generator(), method, engine.source(), corpus)
                              : std::nullopt;

    Publisher publisher(context.reporter, task.folder);
    const ExecutionContext& execution = context.execution;
    const Protocol protocol(engine.generator(), base, execution, [&context](double done) {
        context.reporter.progress([&] { return fmt::format("measuring: {:.0f}%", 100 * done); });
    });
    const ReportContext subject{game, method.name(), base.size(), base.seed};
    const auto publish = [&](const auto& result, auto variant) {
        if (!execution.stop.stop_requested())
            publisher.publish(report(subject, result, variant));
    };

    for (const std::string mode : {"raw", "delivered"}) {
        const bool raw = mode == "raw";
        if (task.mode != "both" && task.mode != mode)
            continue;
        if (wanted("quality")) {
            QualityResult result = protocol.quality(samples, raw, training ? &*training : nullptr);
            if (!result.plagiarism)
                result.plagiarism = plagiarism(result.levels, corpus);
            publish(result, raw);
            if (!result.shortfall.empty())
                context.reporter.message("tilewright: " + result.shortfall);
            if (!execution.stop.stop_requested() && !publisher.folder().empty())
                plot(context.plotter, subject, axes, result, mode, publisher.folder());
        }
        if (wanted("control")) {
            for (const ControlTest& test : Protocol::controlTestsFor(game, base.size(), samples))
                publish(protocol.control(test, raw), raw);
        }
        if (wanted("locks") && !raw) {
            for (const LockPattern pattern : {LockPattern::Scattered, LockPattern::Half})
                publish(protocol.locks(pattern, Protocol::lockRequestsFor(samples)), pattern);
        }
    }
}

} // namespace tilewright::research

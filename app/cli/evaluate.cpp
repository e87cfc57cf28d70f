#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/publisher.h"
#include "core/error.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

namespace tilewright::cli {
namespace {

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

void plot(const ReportContext& context, std::array<int, 2> axes, const QualityResult& result,
          const std::string& mode, const std::filesystem::path& folder)
{
    RangeGrid grid = RangeGrid::covering(context.game, axes, {result.metrics.begin(), result.metrics.end()});
    for (const std::vector<double>& metrics : result.metrics)
        grid.add(metrics);
    const std::string title =
        fmt::format("{} {}, {}, {}: {}", context.game.info().title, toString(context.size), context.method,
                    mode, counted(grid.total(), "playable level"));
    ui::writePng(ui::renderRange(context.game, grid, title), folder / ("range-" + mode + ".png"));
}

} // namespace

ExitCode evaluate(const CommonOptions& common, const EvaluateOptions& options)
{
    if (options.paper == "trp")
        return rebuildTrpTables(common, options);
    if (options.paper == "cvae")
        return rebuildCvaeTables(common, options);
    if (options.paper == "gan")
        return runGanTests(common, options);
    if (options.paper == "marahel")
        return judgeScript(common, options);

    const Game& game = common.game();
    const Method& method = options.generator.method(game);
    const int samples =
        (method.info().usesExamples || method.info().trainsOnFolders()) && !options.samplesGiven
            ? exampleSample
            : options.samples;
    const std::stop_token stop = stopOnSignal();
    const auto generator = options.generator.load(game);
    const Parameters parameters = method.parseParameters(options.generator.parameters, game);
    const Request base{.sketch = Sketch(options.generator.sizeFor(*generator, parameters)),
                       .seed = common.seedOr(1),
                       .parameters = parameters};
    const std::array<int, 2> axes = plotAxes(game, options.plotAxes);
    const auto wanted = [&](const char* part) {
        return options.parts.empty() || std::ranges::count(options.parts, part) > 0;
    };
    if (options.mode == "raw" && std::ranges::count(options.parts, "locks") > 0)
        throw InputError("locks are measured on delivered levels, so they do not go with --mode raw");
    std::vector<Level> corpus;
    for (const std::string& path : options.corpus)
        std::ranges::transform(readCollection(game, path), std::back_inserter(corpus), &LevelEntry::level);
    const auto training = wanted("quality")
                              ? trainingLevelsOf(*generator, method, options.generator.source(game), corpus)
                              : std::nullopt;

    Publisher publisher(common);
    ThreadPool workers(common.threads);
    ProgressLine line;
    const ExecutionContext execution{workers, stop, line.forPreparing()};
    const Protocol protocol(*generator, base, execution, [&line](double done) {
        if (line.due())
            line.show(fmt::format("measuring: {:.0f}%", 100 * done));
    });
    const ReportContext context{game, method.name(), base.size(), base.seed};
    const auto publish = [&](const auto& result, auto variant) {
        line.clear();
        if (!stop.stop_requested())
            publisher.publish(report(context, result, variant));
    };

    for (const std::string mode : {"raw", "delivered"}) {
        const bool raw = mode == "raw";
        if (options.mode != "both" && options.mode != mode)
            continue;
        if (wanted("quality")) {
            QualityResult result = protocol.quality(samples, raw, training ? &*training : nullptr);
            if (!result.plagiarism)
                result.plagiarism = plagiarism(result.levels, corpus);
            publish(result, raw);
            if (!result.shortfall.empty())
                printMessage("tilewright: " + result.shortfall);
            if (!stop.stop_requested() && !publisher.folder().empty())
                plot(context, axes, result, mode, publisher.folder());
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
    return stop.stop_requested() ? Interrupted : Done;
}

} // namespace tilewright::cli

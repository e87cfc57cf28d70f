#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/evaluationreport.h"
#include "core/error.h"
#include "core/text.h"
#include "core/workers.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

namespace tilewright::cli {
namespace {

// The sample for which the control tests' counts, and the number of lock requests, are given.
constexpr int fullSample = 10'000;
constexpr int fullLockRequests = 200;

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

std::optional<Fingerprints> trainingLevels(const Game& game, const EvaluateOptions& options)
{
    Fingerprints levels;
    const auto add = [&levels](const Level& level) { levels.insert(fingerprint(level)); };
    for (const std::string& path : options.corpus) {
        for (const LevelEntry& entry : readCollection(game, path))
            add(entry.level);
    }
    const bool known = !options.corpus.empty() || options.generator.method(game).visitTrainingLevels(
                                                      game, {options.generator.model}, add);
    return known ? std::optional(std::move(levels)) : std::nullopt;
}

/// Prints each report as it comes, and keeps the output folder's files up to date.
class Publisher
{
public:
    explicit Publisher(const CommonOptions& common) : m_json(common.json), m_folder(common.output)
    {
        if (!m_folder.empty())
            createFolder(m_folder);
    }

    void publish(const Report& report)
    {
        printResult(m_json ? report.json : report.table);
        m_all = {m_all.table + report.table, m_all.json + report.json};
        if (!m_folder.empty()) {
            writeFile(m_folder / "results.txt", m_all.table);
            writeFile(m_folder / "results.jsonl", m_all.json);
        }
    }

    void plot(const ReportContext& context, std::array<int, 2> axes, const QualityResult& result,
              const std::string& mode) const
    {
        if (m_folder.empty())
            return;
        RangeGrid grid =
            RangeGrid::covering(context.game, axes, {result.metrics.begin(), result.metrics.end()});
        for (const std::vector<double>& metrics : result.metrics)
            grid.add(metrics);
        const std::string title =
            fmt::format("{} {}, {}, {}: {}", context.game.info().title, toString(context.size),
                        context.method, mode, counted(grid.total(), "playable level"));
        ui::writePng(ui::renderRange(context.game, grid, title), m_folder / ("range-" + mode + ".png"));
    }

private:
    bool m_json;
    std::filesystem::path m_folder;
    Report m_all;
};

} // namespace

ExitCode evaluate(const CommonOptions& common, const EvaluateOptions& options)
{
    const Game& game = common.game();
    const Method& method = options.generator.method(game);
    const Request base{.sketch = Sketch(options.generator.sizeOr(game, game.info().defaultSize)),
                       .seed = common.seedOr(1),
                       .parameters = method.parseParameters(options.generator.parameters)};
    const std::array<int, 2> axes = plotAxes(game, options.plotAxes);
    const auto wanted = [&](const char* part) {
        return options.parts.empty() || std::ranges::count(options.parts, part) > 0;
    };
    if (options.mode == "raw" && std::ranges::count(options.parts, "locks") > 0)
        throw InputError("locks are measured on delivered levels, so they do not go with --mode raw");
    const auto scaled = [&](std::int64_t full) {
        return std::max(1, static_cast<int>(full * options.samples / fullSample));
    };
    const auto training = wanted("quality") ? trainingLevels(game, options) : std::nullopt;

    const std::stop_token stop = stopOnSignal();
    const auto generator = options.generator.load(game);
    Publisher publisher(common);
    Workers workers(common.threads);
    const Job job{workers, stop};
    ProgressLine line;
    const Protocol protocol(*generator, base, job, [&line](double done) {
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
            const QualityResult result =
                protocol.quality(options.samples, raw, training ? &*training : nullptr);
            publish(result, raw);
            if (!stop.stop_requested())
                publisher.plot(context, axes, result, mode);
        }
        for (ControlTest test :
             wanted("control") ? game.controlTests(base.size()) : std::vector<ControlTest>()) {
            test.samplesEach = scaled(test.samplesEach);
            publish(protocol.control(test, raw), raw);
        }
        if (wanted("locks") && !raw) {
            for (const LockPattern pattern : {LockPattern::Scattered, LockPattern::Half})
                publish(protocol.locks(pattern, scaled(fullLockRequests)), pattern);
        }
    }
    return stop.stop_requested() ? Interrupted : Done;
}

} // namespace tilewright::cli

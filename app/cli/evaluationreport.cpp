#include "app/cli/evaluationreport.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

/// Collects each figure once, for both forms of the report.
class Figures
{
public:
    Figures(const ReportContext& context, const char* part, const char* mode, const std::string& subject)
        : m_json{{"part", part},
                 {"mode", mode},
                 {"game", context.game.name()},
                 {"method", context.method},
                 {"size", toString(context.size)},
                 {"seed", context.seed}}
        , m_table(fmt::format("{} {}, {}, {}\n", context.game.name(), toString(context.size), subject, mode))
    {}

    void note(const char* key, const nlohmann::ordered_json& value) { m_json[key] = value; }
    void count(const char* key, std::int64_t value) { add(key, value, std::to_string(value)); }

    void number(const std::string& key, std::optional<double> value, int digits = 2)
    {
        add(key, value ? nlohmann::ordered_json(*value) : nullptr,
            value ? fmt::format("{:.{}f}", *value, digits) : "n/a");
    }

    void share(const char* key, std::optional<double> value)
    {
        add(key, value ? nlohmann::ordered_json(*value) : nullptr,
            value ? fmt::format("{:.1f}%", 100 * *value) : "n/a");
    }

    Report finish() const { return {m_table + "\n", m_json.dump() + "\n"}; }

private:
    void add(std::string key, const nlohmann::ordered_json& value, const std::string& text)
    {
        m_json[key] = value;
        std::ranges::replace(key, '_', ' ');
        m_table += fmt::format("  {:<30}{:>9}\n", key, text);
    }

    nlohmann::ordered_json m_json;
    std::string m_table;
};

std::optional<double> ratio(std::int64_t part, std::int64_t whole)
{
    return whole == 0 ? std::nullopt : std::optional(static_cast<double>(part) / static_cast<double>(whole));
}

const char* modeName(bool raw)
{
    return raw ? "raw" : "delivered";
}

} // namespace

Report report(const ReportContext& context, const QualityResult& result, bool raw)
{
    const SampleStatistics& statistics = result.statistics;
    Figures figures(context, "quality", modeName(raw), "quality");
    figures.count("levels", statistics.count());
    figures.share("playable", statistics.playableShare());
    figures.share("unknown", statistics.unknownShare());
    figures.number("tile_diversity", statistics.tileDiversity(), 3);
    if (context.game.info().hasSignatures)
        figures.share("unique_signatures", statistics.signatureShare());
    figures.share("duplicates", statistics.duplicateShare());
    figures.share("training_copies",
                  result.copies ? ratio(*result.copies, statistics.playable()) : std::nullopt);
    for (const auto& [name, value] :
         {std::pair("plagiarism", result.plagiarism), {"self_similarity", result.selfSimilarity}}) {
        figures.number(name, value ? std::optional(value->mean) : std::nullopt);
        figures.number(std::string(name) + "_deviation",
                       value ? std::optional(value->deviation) : std::nullopt, 1);
    }
    for (int metric = 0; metric < context.game.metricCount(); ++metric) {
        figures.number("mean_" + context.game.info().metrics[metric].name,
                       statistics.playable() > 0 ? std::optional(statistics.mean(metric)) : std::nullopt, 1);
    }
    figures.number("solver_calls_per_level", ratio(result.solverCalls, statistics.count()));
    return figures.finish();
}

Report report(const ReportContext& context, const ControlResult& result, bool raw)
{
    const std::string& metric = context.game.info().metrics[result.test.metric].name;
    const ControlStatistics& statistics = result.statistics;
    Figures figures(context, "control", modeName(raw),
                    fmt::format("control of {} from {} to {}", metric, result.test.first, result.test.last));
    figures.note("metric", metric);
    figures.note("targets", {result.test.first, result.test.last});
    figures.count("levels", statistics.requests());
    figures.share("playable", statistics.playableShare());
    figures.number("mean_error", statistics.meanError());
    figures.number("r2", statistics.rSquared(), 3);
    figures.share("score", statistics.score());
    figures.number("solver_calls_per_level", ratio(result.solverCalls, statistics.requests()));
    return figures.finish();
}

Report report(const ReportContext& context, const LockResult& result, LockPattern pattern)
{
    const bool half = pattern == LockPattern::Half;
    Figures figures(context, "locks", modeName(false), half ? "one half locked" : "30% of cells locked");
    figures.note("pattern", half ? "half" : "scattered");
    figures.count("requests", result.requests);
    figures.share("requests_met", ratio(result.met, result.requests));
    figures.count("locked_cells_changed", result.changedCells);
    figures.share("playable_as_proposed", ratio(result.counts.playableAsProposed, result.counts.proposed));
    figures.number("solver_calls_per_request", ratio(result.counts.solverCalls, result.requests), 1);
    return figures.finish();
}

} // namespace tilewright::cli

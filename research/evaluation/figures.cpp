#include "research/evaluation/figures.h"

namespace tilewright {
namespace {

std::optional<double> ratio(std::int64_t part, std::int64_t whole)
{
    return whole == 0 ? std::nullopt : std::optional(static_cast<double>(part) / static_cast<double>(whole));
}

} // namespace

std::string Figure::title() const
{
    std::string words = name;
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string Figure::format(double of) const
{
    return kind == Kind::Share ? fmt::format("{:.1f}%", 100 * of) : fmt::format("{:.{}f}", of, digits);
}

Figures figuresOf(const Game& game, const QualityResult& result)
{
    const SampleStatistics& statistics = result.statistics;
    Figures figures{Figure::count("levels", statistics.count()),
                    Figure::share("playable", statistics.playableShare()),
                    Figure::share("unknown", statistics.unknownShare()),
                    Figure::number("tile_diversity", statistics.tileDiversity(), 3)};
    if (game.info().hasSignatures)
        figures.push_back(Figure::share("unique_signatures", statistics.signatureShare()));
    figures.push_back(Figure::share("duplicates", statistics.duplicateShare()));
    figures.push_back(Figure::share(
        "training_copies", result.copies ? ratio(*result.copies, statistics.playable()) : std::nullopt));
    for (const auto& [name, value] :
         {std::pair("plagiarism", result.plagiarism), {"self_similarity", result.selfSimilarity}}) {
        figures.push_back(Figure::number(name, value ? std::optional(value->mean) : std::nullopt));
        figures.push_back(Figure::number(std::string(name) + "_deviation",
                                         value ? std::optional(value->deviation) : std::nullopt, 1));
    }
    for (int metric = 0; metric < game.metricCount(); ++metric) {
        const auto mean = statistics.playable() > 0 ? std::optional(statistics.mean(metric)) : std::nullopt;
        figures.push_back(Figure::number("mean_" + game.info().metrics[metric].name, mean,
                                         game.info().metrics[metric].whole ? 1 : 3));
    }
    figures.push_back(
        Figure::number("solver_calls_per_level", ratio(result.solverCalls, statistics.count())));
    for (const auto& [name, value, isShare, isMerit] : result.craft.means()) {
        // A metric of the user's keeps its name.
        if (std::ranges::count(figures, name, &Figure::name) == 0)
            figures.push_back(isShare ? Figure::share(name, value) : Figure::number(name, value));
    }
    return figures;
}

Figures figuresOf(const ControlResult& result)
{
    const ControlStatistics& statistics = result.statistics;
    return {Figure::count("levels", statistics.requests()),
            Figure::share("playable", statistics.playableShare()),
            Figure::number("mean_error", statistics.meanError()),
            Figure::number("r2", statistics.rSquared(), 3),
            Figure::share("score", statistics.score()),
            Figure::number("solver_calls_per_level", ratio(result.solverCalls, statistics.requests()))};
}

Figures figuresOf(const LockResult& result)
{
    const PipelineCounts& counts = result.counts;
    return {Figure::count("requests", result.requests),
            Figure::share("requests_met", ratio(result.met, result.requests)),
            Figure::count("locked_cells_changed", result.changedCells),
            Figure::share("playable_as_proposed", ratio(counts.playableAsProposed, counts.proposed)),
            Figure::number("solver_calls_per_request", ratio(counts.solverCalls, result.requests), 1)};
}

} // namespace tilewright

#include "core/generator.h"

namespace tilewright {

std::optional<MetricRanges> metricRangesOf(const Game& game, std::span<const Level> levels)
{
    std::optional<MetricRanges> ranges;
    for (const Level& level : levels) {
        const Analysis analysis = game.analyse(level, Budget::quick());
        const std::span<const double> values =
            analysis.playable() ? std::span(analysis.metrics) : std::span<const double>();
        if (!ranges && !values.empty())
            ranges = {level.size()};
        for (size_t i = 0; i < values.size(); ++i) {
            if (i == ranges->metrics.size())
                ranges->metrics.push_back({values[i], values[i]});
            ranges->metrics[i] = ranges->metrics[i].including(values[i]);
        }
    }
    return ranges;
}

} // namespace tilewright

#include "core/generator.h"

namespace tilewright {

std::optional<Reach> reachOf(const Game& game, std::span<const Level> levels)
{
    std::optional<Reach> reach;
    for (const Level& level : levels) {
        const Analysis analysis = game.analyse(level, Budget::quick());
        const std::span<const double> values =
            analysis.playable() ? std::span(analysis.metrics) : std::span<const double>();
        if (!reach && !values.empty())
            reach = {level.size()};
        for (size_t i = 0; i < values.size(); ++i) {
            if (i == reach->metrics.size())
                reach->metrics.push_back({values[i], values[i]});
            reach->metrics[i] = reach->metrics[i].including(values[i]);
        }
    }
    return reach;
}

} // namespace tilewright

#include "core/pipeline/suggestion.h"

namespace tilewright {

std::vector<std::string> missedTargets(const Game& game, const Targets& targets, const Analysis& analysis)
{
    std::vector<std::string> missed;
    for (const Target& target : targets) {
        if (analysis.playable() && !target.range.contains(analysis.metrics[target.metric]))
            missed.push_back(toString(game, target));
    }
    return missed;
}

} // namespace tilewright

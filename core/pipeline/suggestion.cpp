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

std::vector<std::string> missedTargetsAndNeeds(const Game& game, const Targets& targets,
                                               const Suggestion& suggestion)
{
    std::vector<std::string> missed = missedTargets(game, targets, suggestion.analysis);
    for (const char symbol : game.symbols(suggestion.unneeded))
        missed.push_back(std::string("needs=") + symbol);
    return missed;
}

} // namespace tilewright

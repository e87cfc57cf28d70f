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
    for (int tile = 0; tile < game.tileCount(); ++tile) {
        if (holds(suggestion.unneeded, static_cast<Tile>(tile)))
            missed.push_back("needs=" + game.info().tiles[tile].text());
    }
    for (const int line : suggestion.unneededRules)
        missed.push_back("needs=rule:" + std::to_string(line));
    return missed;
}

} // namespace tilewright

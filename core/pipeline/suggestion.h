#pragma once

#include "core/pipeline/verifier.h"
#include "core/stage.h"
#include "core/target.h"

namespace tilewright {

/// A level that has been through the pipeline.
struct Suggestion : CheckedLevel
{
    /// The targetDistance of a playable level: zero if it meets every target.
    double distance = 0;
    /// How the method made the level that it proposed, if that was asked for and it can tell.
    std::shared_ptr<const Stages> stages;
    /// The tiles that it was asked to need, and can be won without.
    TileMask unneeded = 0;
    std::vector<int> unneededRules;
};

/// The targets that a playable level misses, as "metric=value".
std::vector<std::string> missedTargets(const Game& game, const Targets& targets, const Analysis& analysis);
/// The same, and then the needs that it misses, as "needs=TILE" or "needs=rule:LINE".
std::vector<std::string> missedTargetsAndNeeds(const Game& game, const Targets& targets,
                                               const Suggestion& suggestion);

} // namespace tilewright

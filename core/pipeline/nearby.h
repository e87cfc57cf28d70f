#pragma once

#include "core/pipeline/pipeline.h"

namespace tilewright {

enum class Slope { Easier, Harder };

/// Levels that are clearly harder or easier than the request's sketch, those that change fewest cells first.
/// They keep its locks, its restrictions and the targets that the sketch meets, apart from one on hardness
/// itself. None has more clutter than the sketch, and no two have one plan.
Suggestions nearbyLevels(const Game& game, const Request& request, Slope slope,
                         const ExecutionContext& execution);

} // namespace tilewright

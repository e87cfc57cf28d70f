#pragma once

#include "core/random.h"
#include "core/sketch.h"

namespace tilewright::mario {

/// One small edit outside the locks that is likely to raise or lower a metric: a gap dug or filled, an enemy
/// or a coin added or taken, a block set in the way or cleared. Nothing if there is no place for it.
std::optional<Level> nudge(const Sketch& sketch, int metric, bool up, Random& random);

} // namespace tilewright::mario

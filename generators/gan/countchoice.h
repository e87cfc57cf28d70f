#pragma once

#include "core/genres/boards/piececounts.h"
#include "core/random.h"

#include <functional>

namespace tilewright::gan {

/// Counts that add up to `cells`, keep the limits, allow a first tap, and are otherwise in the proportions of
/// `like`. `blockersAllowed` says which numbers of blockers may be chosen. Nothing if there are no such
/// counts.
std::optional<boards::PieceCounts> chooseCounts(const boards::CountLimits& limits, int cells,
                                                const boards::PieceCounts& like,
                                                const std::function<bool(int)>& blockersAllowed,
                                                Random& random);

} // namespace tilewright::gan

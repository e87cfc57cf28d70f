#pragma once

#include "core/genres/genre.h"

namespace tilewright {

/// Long levels that stand on their bottom row, such as Mario's. Their tiles form shapes, such as pipes and
/// stairs, that random edits would break, so they are kept and changed in stretches of whole columns.
const Genre& sideScrollerGenre();

} // namespace tilewright

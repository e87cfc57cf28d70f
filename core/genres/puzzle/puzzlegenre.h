#pragma once

#include "core/genres/genre.h"

namespace tilewright {

/// Small levels in which every cell counts, such as Sokoban's. Random edits of single cells mend and tune
/// them.
const Genre& puzzleGenre();

} // namespace tilewright

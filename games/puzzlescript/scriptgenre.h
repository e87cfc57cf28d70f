#pragma once

#include "core/genres/genre.h"

namespace tilewright::puzzlescript {

/// Puzzles that are repaired and tuned in their game's own style, since random tiles would make no sense.
const Genre& scriptGenre();

} // namespace tilewright::puzzlescript

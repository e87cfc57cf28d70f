#pragma once

#include "core/genres/genre.h"

namespace tilewright {

/// Boards of pieces that are cleared by tapping. Their solid tiles are an outline that only the designer
/// changes.
const Genre& boardGenre();

} // namespace tilewright

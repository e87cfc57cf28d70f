#pragma once

#include "core/genres/playstyle.h"

namespace tilewright {

/// Play in which each key moves one character.
const PlayStyle& walking();

} // namespace tilewright

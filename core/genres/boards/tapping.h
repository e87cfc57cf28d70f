#pragma once

#include "core/genres/playstyle.h"

namespace tilewright::boards {

/// Play in which a move taps a cell, and is spelt as two letters.
const PlayStyle& tapping();

} // namespace tilewright::boards

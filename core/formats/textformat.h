#pragma once

#include "core/formats/levelformat.h"
#include "core/sketch.h"

namespace tilewright {

/// One character a tile, a blank line between levels, and a title after ';'.
const LevelFormat& textFormat();

/// Reads a file of locks for a sketch of this size. Throws InputError.
Locks readLocks(const std::filesystem::path& path, Size size);

/// One line on a level: its verdict, then its metrics or the reason.
std::string summarise(const Game& game, const Analysis& analysis);

} // namespace tilewright

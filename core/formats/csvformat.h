#pragma once

#include "core/formats/levelformat.h"

namespace tilewright {

/// One tile's character a field, an empty row between levels, and a title in a row of its own. Numbers and
/// names of tiles are read as foreign tiles.
const LevelFormat& csvFormat();
/// The same, written with tabs.
const LevelFormat& tsvFormat();

/// Whether every field of a CSV file's grids is one of the game's characters. Throws InputError.
bool holdsOnlySymbols(const Game& game, std::string_view text, const std::string& fileName);

} // namespace tilewright

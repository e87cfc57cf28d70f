#pragma once

#include "core/game.h"
#include "core/sketch.h"

namespace tilewright {

class Settings;

/// One row of a grid, and where it stands in its file.
struct TextRow
{
    std::string_view text;
    int line = 1;
    int column = 1;
};

/// Turns one or more rows of characters into a level: the one place where every format's tiles are checked.
/// Throws InputError for an unknown tile, uneven rows or a level over the game's size limit.
Level levelFromRows(const Game& game, std::span<const TextRow> rows, const std::string& fileName);

/// The tiles whose characters a setting lists. Throws InputError.
std::vector<Tile> tilesNamedIn(const Game& game, const Settings& setting);

/// Reads a grid of `x` (keep) and `.` (free), which must have the given size. Throws InputError.
Locks locksFromRows(std::span<const TextRow> rows, Size size, const std::string& fileName);
std::vector<std::string> lockRows(const Locks& locks);

} // namespace tilewright

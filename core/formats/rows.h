#pragma once

#include "core/error.h"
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

/// A character that is no tile of the game. Importing offers to map it to one.
class UnknownTile : public InputError
{
public:
    using InputError::InputError;
};

/// A level beyond the game's limit, which a collection can do without.
class OversizeLevel : public InputError
{
public:
    using InputError::InputError;
};

/// The tiles with their characters, for messages.
std::string legendOf(const Game& game);

/// Why a file may not hold a level of this size, if it may not.
std::optional<std::string> sizeLimitProblem(const Game& game, size_t width, size_t height);

/// Turns one or more rows of characters into a level: the one place where every format's tiles are checked.
/// Throws InputError for an unknown tile, uneven rows or a level over the game's size limit.
Level levelFromRows(const Game& game, std::span<const TextRow> rows, const std::string& fileName);

/// A tile with the characters that "symbol" and "also" give it, in a game's file. Throws InputError.
TileInfo readTileSymbols(const Settings& item, std::span<const TileInfo> earlier);

/// The tiles whose characters a setting lists. Throws InputError.
std::vector<Tile> tilesNamedIn(const Game& game, const Settings& setting);

/// Reads a grid of `x` (keep) and `.` (free), which must have the given size. Throws InputError.
Locks locksFromRows(std::span<const TextRow> rows, Size size, const std::string& fileName);
std::vector<std::string> lockRows(const Locks& locks);

} // namespace tilewright

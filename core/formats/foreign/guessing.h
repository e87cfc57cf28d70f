#pragma once

#include "core/game.h"

namespace tilewright {

/// The tile that some descriptions suggest, such as "PlayerStart" or "solid". Earlier ones count for more.
std::optional<Tile> tileSuggestedBy(const Game& game, std::span<const std::string> descriptions);

/// The tile whose name is this one, however it is spelt. `names` are those of exportedTileNames().
std::optional<Tile> tileCalled(const std::vector<std::string>& names, std::string_view name);

/// What an empty level is made of.
Tile blankTileOf(const Game& game);

/// The kinds of piece of which every level needs at least one.
std::vector<TileGroup> neededGroups(const Game& game);

/// Whether a name has one of these words, which are in lower case and singular, with spaces between them.
bool hasWordAmong(std::string_view name, std::string_view words);
/// Whether it has no other.
bool hasOnlyWordsAmong(std::string_view name, std::string_view words);

/// Whether it names something that comes in stretches, such as lava or a ladder.
bool namesAnArea(std::string_view name);

} // namespace tilewright

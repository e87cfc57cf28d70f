#pragma once

#include "tests/support/support.h"

namespace tilewright::tests {

/// The level that the park's Tiled map and both levels of its LDtk project hold.
inline constexpr const char* parkRows =
    "wwwwwwwww|wA..w..+w|w...w...w|w.......w|w.w.....w|w1.....gw|wwwwwwwww";

/// Copies those, with their tileset and its picture.
void copyPark(const Scratch& into);

/// The text with one part replaced. That part must be there.
std::string replaced(std::string text, std::string_view part, std::string_view by);

/// A Tiled map of 16-pixel tiles, with a tileset called art. Its size is that of the first layer.
std::string tiledMap(std::string_view tiles, std::string_view layers, std::string_view attributes = {});
/// Rows such as "12|01" hold global ids, in which a is 10.
std::string tileLayer(std::string_view name, std::string_view rows, std::string_view attributes = {});
/// Tiles 0 to 5 as floor, wall, player, key, door and bat, which have the global ids 1 to 6.
extern const char* const namedTiles;

/// The ids on the layer of this name, in a map that has it as CSV.
std::vector<std::uint32_t> idsOn(const std::string& map, std::string_view layer);

} // namespace tilewright::tests

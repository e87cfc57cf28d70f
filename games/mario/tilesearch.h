#pragma once

#include "games/mario/tilerules.h"

namespace tilewright::mario {

struct TileSearch
{
    /// The cheapest way to the last column and, among those, one with the fewest jumps.
    std::optional<std::string> solution;
    /// The cell furthest to the right in which the player can stand.
    Cell furthest;
    int nodes = 0;
};

TileSearch searchTiles(const TileRules& rules, Cell start);

} // namespace tilewright::mario

#pragma once

#include "core/request.h"

namespace tilewright {

class Game;
class MapHabits;

/// What levels must keep to if they are to go back into a map without adapting it.
struct MapLimits
{
    Size size;
    TileMask lackingTiles = 0;
    std::vector<Cell> fixedCells;
    /// Those of the lacking tiles without which no level keeps the game's rules.
    std::vector<Tile> neededTiles;

    static MapLimits of(const MapHabits& habits);

    bool allowChange(const Level& before, const Level& after) const;
    /// The sketch is of the map's size, or of what a wall round it encloses.
    Sketch withFixedCellsLocked(Sketch sketch) const;
    /// The lacking tiles that a level like this one can do without.
    TileMask tilesToAvoid(const Game& game, const Level& level) const;
    /// Has the request keep to them, as far as it can.
    void restrict(const Game& game, Request& request) const;
};

} // namespace tilewright

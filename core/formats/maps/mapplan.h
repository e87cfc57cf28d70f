#pragma once

#include "core/formats/maps/maphabits.h"

namespace tilewright {

/// What it takes to make a level of a map into another of its size.
struct MapPlan
{
    /// As much as can be done.
    MapChanges edit;
    /// Tiles that nothing in the map means, and where they are wanted.
    std::map<Tile, std::vector<Cell>> lacking;
    /// Objects that would have to lose some of their cells, and are no rectangles.
    std::vector<int> uncut;
    /// Those that are removed.
    std::vector<int> removed;
    /// Whether the map's own pictures show what is on each cell.
    Grid<std::uint8_t> isShown;
};

/// If it `adapts` the map, lacking tiles become objects of a new kind, and shapes that must be cut become
/// rectangles.
MapPlan planEdit(const MapHabits& habits, const Level& target, bool adapts);

/// The cells of shapes that cannot lose one of them unless the map is adapted.
std::vector<Cell> fixedCells(const MapHabits& habits);

} // namespace tilewright

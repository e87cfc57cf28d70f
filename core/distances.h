#pragma once

#include "core/level.h"

namespace tilewright {

inline constexpr int unreachable = -1;

/// The fewest four-way steps from `start` to each cell, never entering a tile in `blocking`.
Grid<int> walkingDistances(const Level& level, Cell start, TileMask blocking);
/// The same from whichever start is nearest.
Grid<int> distancesFromAny(const Level& level, std::span<const Cell> starts, TileMask blocking);

/// The LURD letters, in lower case, of a shortest walk to a reachable cell.
std::string walkTo(const Grid<int>& distances, Cell end);

} // namespace tilewright

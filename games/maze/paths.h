#pragma once

#include "core/sketch.h"

namespace tilewright::maze {

/// The cells of each region of empty cells, the largest first.
std::vector<std::vector<Cell>> regionsOf(const Level& level);

struct Path
{
    Cell start;
    Cell end;
    int steps = 0;
};

/// The two cells of any one region that are farthest apart.
Path longestPath(const Level& level, const std::vector<std::vector<Cell>>& regions);

/// The moves of a shortest walk.
std::string wayBetween(const Level& level, Cell from, Cell to);

/// The level with its regions joined through as few free walls as a greedy search finds. A region that cannot
/// be joined is filled in, if it is not locked.
Level joined(const Sketch& sketch);

} // namespace tilewright::maze

#pragma once

#include "core/level.h"

namespace tilewright::ui {

/// A rectangle of cells.
struct Region
{
    Cell origin;
    Size size;

    /// The rectangle with these opposite corners.
    static Region between(Cell a, Cell b);

    bool contains(Cell cell) const { return size.contains(cell - origin); }
    /// The part that lies on a grid of this size, if any does.
    std::optional<Region> clippedTo(Size grid) const;
    std::vector<Cell> cells() const;

    friend bool operator==(const Region&, const Region&) = default;
};

/// A line without gaps, both ends included.
std::vector<Cell> lineCells(Cell from, Cell to);
std::vector<Cell> outlineCells(const Region& region);

/// The cells joined to `start` through cells of its own tile.
std::vector<Cell> floodCells(const Level& level, Cell start);

/// The cells that lie on the grid, with their mirror images.
std::vector<Cell> withMirrors(std::vector<Cell> cells, Size grid, Flips mirrors);

/// The level with a smaller one drawn over it. What falls outside is dropped.
Level stamped(Level level, const Level& stamp, Cell origin);

} // namespace tilewright::ui

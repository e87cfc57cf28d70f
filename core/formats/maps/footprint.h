#pragma once

#include "core/formats/foreign/foreignlayer.h"

#include <span>

// Which cells the objects of a map stand on. Everything is measured in cells.
namespace tilewright {

/// No coordinate is further from zero, so that sums of them cannot overflow.
inline constexpr int furthestCell = 1'000'000;

int cellNumber(double coordinate);

struct MapSpot
{
    double x = 0;
    double y = 0;
};

struct CellBlock
{
    Cell corner;
    Size size;

    /// Empty if they do not meet.
    CellBlock clippedTo(Size level) const;
    std::int64_t area() const { return std::int64_t{size.width} * size.height; }
    std::vector<Cell> cells() const;
};

/// The cells whose middles a box covers or, along a side that is short, the one that its own middle is in.
CellBlock blockUnder(const MapBox& box);
MapBox boxAround(std::span<const MapSpot> outline);
/// Of these cells, those whose middles lie inside. If none does, the one nearest to the outline's middle.
std::vector<Cell> cellsInside(std::span<const MapSpot> outline, std::vector<Cell> cells);

/// The middle one of the lowest.
Cell footOf(std::span<const Cell> cells);
/// Few rectangles that cover just these cells.
std::vector<CellBlock> blocksCovering(std::span<const Cell> cells);

} // namespace tilewright

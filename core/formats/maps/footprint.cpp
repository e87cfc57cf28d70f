#include "core/formats/maps/footprint.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace tilewright {
namespace {

/// The first cell, and how many.
std::pair<int, int> cellsAlong(double start, double length)
{
    // Turning by a right angle leaves noise.
    constexpr double slack = 1e-6;
    const auto nearestEdge = [](double coordinate) {
        return cellNumber(std::floor(coordinate + 0.5 + slack));
    };
    const int first = nearestEdge(start);
    return length > 1.5 + slack ? std::pair(first, nearestEdge(start + length) - first)
                                : std::pair(cellNumber(std::floor(start + length / 2 + slack)), 1);
}

bool isInside(std::span<const MapSpot> outline, MapSpot spot)
{
    bool inside = false;
    MapSpot from = outline.back();
    for (const MapSpot to : outline) {
        if ((from.y > spot.y) != (to.y > spot.y))
            inside = inside != (spot.x < from.x + (to.x - from.x) * (spot.y - from.y) / (to.y - from.y));
        from = to;
    }
    return inside;
}

} // namespace

int cellNumber(double coordinate)
{
    return static_cast<int>(std::clamp<double>(coordinate, -furthestCell, furthestCell));
}

CellBlock CellBlock::clippedTo(Size level) const
{
    const Cell first{std::max(0, corner.x), std::max(0, corner.y)};
    const Size rest{std::min(level.width, corner.x + size.width) - first.x,
                    std::min(level.height, corner.y + size.height) - first.y};
    return {first, rest.width > 0 && rest.height > 0 ? rest : Size()};
}

std::vector<Cell> CellBlock::cells() const
{
    std::vector<Cell> all;
    all.reserve(size.area());
    for (int i = 0; i < size.area(); ++i)
        all.push_back(corner + Cell{i % size.width, i / size.width});
    return all;
}

CellBlock blockUnder(const MapBox& box)
{
    const auto [left, columns] = cellsAlong(box.left, box.width);
    const auto [top, rows] = cellsAlong(box.top, box.height);
    return {{left, top}, {columns, rows}};
}

MapBox boxAround(std::span<const MapSpot> outline)
{
    const auto [left, right] = std::ranges::minmax(outline, {}, &MapSpot::x);
    const auto [top, bottom] = std::ranges::minmax(outline, {}, &MapSpot::y);
    return {left.x, top.y, right.x - left.x, bottom.y - top.y};
}

std::vector<Cell> cellsInside(std::span<const MapSpot> outline, std::vector<Cell> cells)
{
    if (cells.size() < 2)
        return cells;
    const MapBox box = boxAround(outline);
    const Cell middle = std::ranges::min(cells, {}, [&box](Cell cell) {
        return std::hypot(cell.x + 0.5 - box.left - box.width / 2, cell.y + 0.5 - box.top - box.height / 2);
    });
    // A shape that is thinner than a cell may pass between their middles.
    if (std::min(box.width, box.height) >= 1)
        std::erase_if(cells,
                      [outline](Cell cell) { return !isInside(outline, {cell.x + 0.5, cell.y + 0.5}); });
    return cells.empty() ? std::vector{middle} : cells;
}

Cell footOf(std::span<const Cell> cells)
{
    const int lowest = std::ranges::max(cells, {}, &Cell::y).y;
    std::vector<Cell> row;
    std::ranges::copy_if(cells, std::back_inserter(row), [lowest](Cell cell) { return cell.y == lowest; });
    return row[row.size() / 2];
}

std::vector<CellBlock> blocksCovering(std::span<const Cell> cells)
{
    std::set<std::pair<int, int>> left;
    for (const Cell cell : cells)
        left.emplace(cell.y, cell.x);
    const auto isLeft = [&left](Cell cell) { return left.contains({cell.y, cell.x}); };
    std::vector<CellBlock> blocks;
    while (!left.empty()) {
        CellBlock block{{left.begin()->second, left.begin()->first}, {1, 1}};
        while (isLeft(block.corner + Cell{block.size.width, 0}))
            ++block.size.width;
        while (std::ranges::all_of(
            CellBlock{block.corner + Cell{0, block.size.height}, {block.size.width, 1}}.cells(), isLeft))
            ++block.size.height;
        for (const Cell cell : block.cells())
            left.erase({cell.y, cell.x});
        blocks.push_back(block);
    }
    return blocks;
}

} // namespace tilewright

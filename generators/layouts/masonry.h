#pragma once

#include "core/game.h"

#include <algorithm>

/// Drawing and judging the bare shape of puzzle levels, for the methods that search.
namespace tilewright::layouts {

/// A game's floor and walls. What lies beyond a level counts as wall.
struct Masonry
{
    explicit Masonry(const Game& game)
        : floor(game.firstTile(TileKind::Floor))
        , wall(game.firstTile(TileKind::Solid))
        , walls(game.tilesOf(TileKind::Solid))
    {}

    bool isWall(const Level& level, Cell cell) const
    {
        return !level.contains(cell) || holds(walls, level[cell]);
    }
    bool isOpen(const Level& level, Cell cell) const { return !isWall(level, cell); }

    std::vector<Cell> openCells(const Level& level) const
    {
        return level.where([this](Tile tile) { return !holds(walls, tile); });
    }

    int wallsBeside(const Level& level, Cell cell) const
    {
        return static_cast<int>(
            std::ranges::count_if(directionSteps, [&](Cell step) { return isWall(level, cell + step); }));
    }

    /// Whether it has walls on two opposite sides, and none on the others.
    bool isGap(const Level& level, Cell cell) const
    {
        return wallsBeside(level, cell) == 2 &&
               isWall(level, cell + Cell{1, 0}) == isWall(level, cell - Cell{1, 0});
    }

    bool isAllOpen(const Level& level, Cell origin, Size size) const
    {
        for (int i = 0; i < size.area(); ++i) {
            if (isWall(level, origin + Cell{i % size.width, i / size.width}))
                return false;
        }
        return true;
    }

    /// Whether the two by two cells from here hold two walls that touch only at a corner.
    bool isChequered(const Level& level, Cell origin) const
    {
        const bool first = isWall(level, origin);
        return isWall(level, origin + Cell{1, 0}) != first && isWall(level, origin + Cell{0, 1}) != first &&
               isWall(level, origin + Cell{1, 1}) == first;
    }

    Tile floor;
    Tile wall;
    TileMask walls;
};

/// Sets those cells of a rectangle that lie within the level.
inline void fillBox(Level& level, Cell origin, Size size, Tile tile)
{
    for (int i = 0; i < size.area(); ++i) {
        if (const Cell cell = origin + Cell{i % size.width, i / size.width}; level.contains(cell))
            level[cell] = tile;
    }
}

} // namespace tilewright::layouts

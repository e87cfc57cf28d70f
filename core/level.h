#pragma once

#include "core/grid.h"

#include <cstdint>

namespace tilewright {

/// An index into a game's list of tiles.
using Tile = std::uint8_t;
using Level = Grid<Tile>;

/// A set of tiles, one bit each.
using TileMask = std::uint64_t;
inline constexpr int maxTiles = 64;
/// A PuzzleScript game may have more. Those are in no mask and no count, and few methods suit such a game.
inline constexpr int mostTilesOfAnyGame = 255;

constexpr TileMask maskOf(Tile tile)
{
    return tile < maxTiles ? TileMask{1} << tile : 0;
}

constexpr TileMask maskOfEach(std::span<const Tile> tiles)
{
    TileMask mask = 0;
    for (const Tile tile : tiles)
        mask |= maskOf(tile);
    return mask;
}

constexpr bool holds(TileMask tiles, Tile tile)
{
    return (tiles & maskOf(tile)) != 0;
}

constexpr TileMask maskOfAll(int tileCount)
{
    return tileCount >= maxTiles ? ~TileMask{0} : (TileMask{1} << tileCount) - 1;
}

/// A 64-bit fingerprint, the same on every machine.
std::uint64_t fingerprint(const Level& level);

/// How many cells differ between two levels of one size.
int differingCells(const Level& a, const Level& b);
std::vector<Cell> changedCells(const Level& before, const Level& after);

Level withTileReplaced(Level level, Tile old, Tile replacement);

} // namespace tilewright

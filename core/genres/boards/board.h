#pragma once

#include "core/level.h"

/// Boards of tap-to-clear puzzles: what the game, the generators and the evaluation all know about them.
namespace tilewright::boards {

/// A cell holds one of the first eight tiles.
enum Tiles : Tile { Empty, Blocker, FirstColour, NoCell = 8 };
inline constexpr int colourCount = NoCell - FirstColour;

constexpr bool isColour(Tile tile)
{
    return tile >= FirstColour && tile < NoCell;
}

/// How many cells hold each tile.
using PieceCounts = std::array<int, NoCell>;

/// A tap as solutions spell it: a letter for the column and one for the row, from "aa" at the top left.
inline std::string tapLetters(Cell cell)
{
    return {static_cast<char>('a' + cell.x), static_cast<char>('a' + cell.y)};
}

constexpr Cell tappedCell(std::string_view letters)
{
    return {letters[0] - 'a', letters[1] - 'a'};
}

/// The smallest rectangle round a board's cells. Its middle lines are the board's mirror axes.
struct Bounds
{
    Cell origin;
    Size size;

    Cell mirrored(Cell cell, Flips flips) const
    {
        return {flips.horizontal ? 2 * origin.x + size.width - 1 - cell.x : cell.x,
                flips.vertical ? 2 * origin.y + size.height - 1 - cell.y : cell.y};
    }
};

inline constexpr Flips leftRight{true, false};
inline constexpr Flips topBottom{false, true};

/// No flip, and each that some mirrors give alone or together.
inline std::vector<Flips> flipsWithin(Flips mirrors)
{
    std::vector<Flips> all{{}, leftRight, topBottom, {true, true}};
    std::erase_if(all, [&](Flips flips) {
        return (flips.horizontal && !mirrors.horizontal) || (flips.vertical && !mirrors.vertical);
    });
    return all;
}

} // namespace tilewright::boards

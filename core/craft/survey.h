#pragma once

#include "core/level.h"

#include <algorithm>

namespace tilewright {

/// What a game knows about the parts that the cells of a playable level play.
struct LevelSurvey
{
    /// Non-zero for each cell that the player can be in.
    Grid<std::uint8_t> reachable;
    /// Objects that play no part, such as a crate that the solution never pushes.
    std::vector<Cell> idle;
    /// False where every stray wall may matter to the puzzle, as on ice or in a maze.
    bool mayBeSmoothed = true;
    /// Non-zero for bare ground beyond a wall that goes all round the level, which is no part of it. It may
    /// be empty.
    Grid<std::uint8_t> outside;

    bool isOutside(Cell cell) const { return outside.valueOr(cell, 0) != 0; }

    /// Whether the player can be in this cell, or in one of the four beside it.
    bool isBesidePlayer(Cell cell) const
    {
        return reachable[cell] != 0 || std::ranges::any_of(directionSteps, [&](Cell step) {
                   return reachable.valueOr(cell + step, 0) != 0;
               });
    }
};

/// A measure of craft that only some games have.
struct CraftFigure
{
    std::string name;
    double value = 0;
    /// Whether it lies between 0 and 1, so that its mean is given in per cent.
    bool isShare = false;
    /// Whether it is 1 for a level that has a merit, and 0 for one that lacks it.
    bool isMerit = false;
};

} // namespace tilewright

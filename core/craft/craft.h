#pragma once

#include "core/game.h"
#include "core/sketch.h"

namespace tilewright {

/// What is untidy in a level. docs/craft.md explains the terms.
struct Clutter
{
    std::vector<Cell> sealed;
    std::vector<Cell> idle;

    bool empty() const { return sealed.empty() && idle.empty(); }
    /// "3 sealed cells and 1 idle object"
    std::string describe() const;
};

/// How well a playable level is made.
struct Craft
{
    Clutter clutter;
    /// The share of the cells that are no wall on which the solution puts the player, or changes anything.
    double usedFloor = 0;
    std::string plan;
    std::vector<CraftFigure> figures;
};

// These are for a game that can be played, and a level that keeps its count rules.

/// Non-zero for each cell that is joined to the player's, four ways, through cells that are no wall.
Grid<std::uint8_t> joinedToPlayer(const Game& game, const Level& level);
/// Non-zero for each cell that the player visits or changes in the solution.
Grid<std::uint8_t> cellsOfSolution(const Game& game, const CheckedLevel& playable);
/// Locked cells are never clutter.
Clutter clutterOf(const Game& game, const CheckedLevel& playable, const Locks& locks = {});
Craft craftOf(const Game& game, const CheckedLevel& playable);

/// What the player does, in a form that is the same for a level and its mirror images.
std::string planOf(std::string_view solution);

} // namespace tilewright

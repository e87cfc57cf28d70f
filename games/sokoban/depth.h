#pragma once

#include "core/level.h"

namespace tilewright::sokoban {

/// What a solution asks of the player, beyond its length.
struct Depth
{
    /// Unbroken runs of pushes of one crate.
    int crateChanges = 0;
    int pushedCrates = 0;
    /// Pushes that raise the cheapest matching of crates with goals, by the pushes that a lone crate would
    /// need.
    int pushesAway = 0;

    /// Whether the solution leaves a crate and comes back to it, and has a push away.
    bool isDeep() const { return crateChanges > pushedCrates && pushesAway > 0; }
};

/// The pushes that a lone crate needs from each cell to a goal, or Matching::forbidden.
Grid<int> lonePushesTo(const Level& level, Cell goal);

// The solution must be valid.
Depth depthOf(const Level& level, std::string_view solution);
std::vector<Cell> unpushedCrates(const Level& level, std::string_view solution);

} // namespace tilewright::sokoban

#pragma once

#include "core/game.h"

namespace tilewright::gflownet {

/// Game::cellsStillNeeded as tables, which a device can follow without asking the host. It takes for granted
/// that the answer depends only on the values of the rules.
///
/// The counts so far are known by a state of each *track*, and the cells still needed are the sum over the
/// tracks. One track serves for all the rules, unless it would have too many states. Each rule then has its
/// own, and a tile that serves two rules counts twice.
struct CountTable
{
    static constexpr size_t usualMostStates = 20'000;

    CountTable(const Game& game, const CountRules& rules, Size size, size_t mostStates = usualMostStates);

    /// The state of each track for these counts.
    std::vector<std::int64_t> statesOf(const TileCounts& counts) const;

    int tiles;
    /// The state of each track before any tile.
    std::vector<std::int64_t> starts;
    /// By state and then tile: the state after adding that tile, and the cells that it still needs.
    std::vector<std::int64_t> next;
    std::vector<std::int64_t> neededAfter;
};

} // namespace tilewright::gflownet

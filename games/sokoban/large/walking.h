#pragma once

#include "games/sokoban/large/warehouse.h"

namespace tilewright::sokoban {

/// The lengths of the player's walks from one spot.
class Walks
{
public:
    static constexpr int noWalk = 1'000'000;

    explicit Walks(const Warehouse& warehouse) : m_warehouse(warehouse) {}

    /// Returns how many spots can be reached.
    size_t measure(const Marks& blocked, Spot from);
    int to(Spot spot) const { return m_steps[spot]; }

private:
    const Warehouse& m_warehouse;
    std::vector<int> m_steps;
    Spots m_order;
};

/// In LURD, with the shortest walks. It ends as soon as the level is solved.
std::string movesOf(const Warehouse& warehouse, std::span<const Push> pushes);
std::vector<Push> pushesIn(const Warehouse& warehouse, std::string_view moves);

} // namespace tilewright::sokoban

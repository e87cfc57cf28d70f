#pragma once

#include "games/sokoban/large/warehouse.h"

namespace tilewright::sokoban {

/// Finds everywhere that one crate can be taken while the others stand still. Such a move of any length is a
/// *haul*.
class Hauler
{
public:
    /// The crate at a spot, with the player in one of the parts into which it cuts the floor.
    struct Stop
    {
        Spot spot = 0;
        /// Where the player stands, seen from the crate.
        std::uint8_t side = 0;
        /// How many such parts there are.
        std::uint8_t parts = 0;
        std::uint16_t steps = 0;
        /// The stop before.
        std::uint16_t parent = 0;
    };

    /// Bits by direction.
    static constexpr unsigned everySide = 15;

    Hauler(const Warehouse& warehouse, Effort& effort);

    /// The nearest stops come first, and those of no steps lead. `sides` are where the player can begin. The
    /// crate may enter only `allowed` spots. `blocked` need not mark the crate itself.
    std::span<const Stop> explore(const Marks& blocked, Spot crate, unsigned sides, Side side,
                                  const Marks& allowed);

    /// The sides of a crate on which the player can stand.
    unsigned sidesOf(Spot crate, const Regions& regions) const;
    /// Whether a crate can take a first step.
    bool canMove(const Marks& blocked, Spot crate, unsigned sides, Side side, const Marks& allowed) const;

    /// The pushes from a position to the one in which its crate at `from` is at `to`, and the player can
    /// reach `player`. Empty if there is no such haul.
    std::vector<Push> pushesOf(const Position& position, Spot from, Spot to, Spot player);

private:
    /// Numbers the biconnected blocks of the floor round `root`. Two sides of a spot are connected without it
    /// if their edges lie in one block.
    void findBlocks(const Marks& blocked, Spot root);
    int blockOfEdge(Spot spot, Spot other) const;
    void arrive(Stop stop);

    struct Visit
    {
        /// Counted from 1, in the order of the depth-first search.
        std::uint16_t number = 0;
        std::uint16_t lowest = 0;
        std::uint16_t block = 0;
        Spot parent = 0;
        std::uint8_t nextDirection = 0;
        /// The sides on which the player has been, with the crate here.
        std::uint8_t sidesSeen = 0;
    };

    const Warehouse& m_warehouse;
    Effort& m_effort;
    std::vector<Visit> m_visits;
    Spots m_visited;
    std::vector<Stop> m_stops;
    /// For each stop: all the sides in its part.
    Marks m_stopSides;
};

} // namespace tilewright::sokoban

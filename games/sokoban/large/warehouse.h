#pragma once

#include "games/sokoban/board.h"
#include "games/sokoban/large/effort.h"

namespace tilewright::sokoban {

/// A floor cell's number, from 1. Zero stands for every wall.
using Spot = std::uint16_t;
using Spots = std::vector<Spot>;
/// One value for each spot, the wall included.
using Marks = std::vector<std::uint8_t>;

struct Position
{
    Spots crates;
    Spot player = 0;
};

/// One push, by where the crate stood.
struct Push
{
    Spot crate = 0;
    int direction = 0;
};

/// The floor that the player can reach, as a graph. Its size, and not the level's, sets the cost of a search.
class Warehouse
{
public:
    explicit Warehouse(const Level& level);

    /// With the wall's.
    int spotCount() const { return static_cast<int>(m_neighbours.size()); }
    const std::array<Spot, 4>& around(Spot spot) const { return m_neighbours[spot]; }
    Spot next(Spot spot, int direction) const { return m_neighbours[spot][direction]; }
    Spot player() const { return m_player; }

    /// Where the crates stand when a side begins, and where it must bring them. Both are in order.
    const Spots& origins(Side side) const { return m_origins[side]; }
    const Spots& destinations(Side side) const { return m_origins[opposite(side)]; }
    bool isDestination(Spot spot, Side side) const { return m_isOrigin[opposite(side)][spot] != 0; }

    /// Marks the wall and these crates.
    Marks blockedBy(const Spots& crates) const;
    /// A random number for each spot. A set of crates is hashed by their sum.
    static std::uint64_t keyOf(Spot spot) { return mixBits(spot + 1); }
    static std::uint64_t keyOf(std::span<const Spot> crates, Spot player = 0);

private:
    std::vector<std::array<Spot, 4>> m_neighbours;
    std::array<Spots, 2> m_origins;
    std::array<Marks, 2> m_isOrigin;
    Spot m_player = 0;
};

/// The parts into which crates cut the floor.
class Regions
{
public:
    /// Region 0 is what is blocked.
    static constexpr int players = 1;

    Regions(const Warehouse& warehouse, Effort& effort)
        : m_warehouse(warehouse)
        , m_effort(effort)
        , m_order(warehouse.spotCount() + 1)
    {}

    /// Finds the player's region alone, or all of them.
    void findPlayers(const Marks& blocked, Spot player);
    void findAll(const Marks& blocked, Spot player);

    /// A spot in each region of the solved level, the largest first. The player may end in any.
    Spots endings();

    int count() const { return static_cast<int>(m_ends.size()) - 1; }
    int of(Spot spot) const { return m_labels[spot]; }
    bool reaches(Spot spot) const { return m_labels[spot] == players; }
    std::span<const Spot> spots(int region) const
    {
        return std::span(m_order).first(m_ends[region]).subspan(m_ends[region - 1]);
    }
    /// The spot that stands for all of the player's.
    Spot home() const { return std::ranges::min(spots(players)); }
    /// How many different regions lie beside a spot.
    int countAround(Spot spot) const;

private:
    void flood(const Marks& blocked, Spot start);

    const Warehouse& m_warehouse;
    Effort& m_effort;
    std::vector<std::uint16_t> m_labels;
    Spots m_order;
    std::vector<size_t> m_ends;
};

/// How many different values there are, not counting zero.
constexpr int countDistinct(int a, int b, int c, int d)
{
    return (a != 0 ? 1 : 0) + (b != 0 && b != a ? 1 : 0) + (c != 0 && c != a && c != b ? 1 : 0) +
           (d != 0 && d != a && d != b && d != c ? 1 : 0);
}

} // namespace tilewright::sokoban

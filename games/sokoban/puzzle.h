#pragma once

#include "games/sokoban/board.h"
#include "games/sokoban/matching.h"

#include <fmt/format.h>

namespace tilewright::sokoban {

/// A board with all that can be known before searching: faults that show at once, the cells that crates may
/// use, and the bounds that guide and prune the search.
template <int Words>
class Puzzle
{
public:
    using Bits = Bitboard<Words>;

    explicit Puzzle(const Level& level) : m_board(level)
    {
        if (simplify() && matchCratesWithGoals()) {
            findZones(Pushing);
            findZones(Pulling);
        }
    }

    const Board<Words>& board() const { return m_board; }
    const Bits& live() const { return m_live; }
    /// Set if the level is unplayable on its face. There is then nothing to search.
    const std::optional<Analysis>& fault() const { return m_fault; }

    /// Summed over the crates, and up to a constant, twice a lower bound on the pushes still needed. One push
    /// lowers it by at most 2, which is what A* needs of a heuristic.
    int potential(int cell) const { return m_potential[cell]; }

    /// The pushes that a lone crate needs between a cell and a destination of a side, or Matching::forbidden.
    int distance(Side side, int destination, int cell) const
    {
        return m_distances[side][destination * m_board.cellCount + cell];
    }
    const std::vector<int>& destinationCells(Side side) const { return m_destinations[side]; }

    /// Whether a side can no longer finish from these crates, one of which has just moved.
    bool isDeadlocked(const Bits& crates, int from, int to, Side side) const
    {
        if (const int zone = m_zoneOf[side][to]; zone != m_zoneOf[side][from] && zone != noZone) {
            if ((crates & m_zones[side][zone].cells).count() > m_zones[side][zone].capacity)
                return true;
        }
        return m_board.frozen(crates, m_live, side).without(m_board.destinations(side)).any();
    }

private:
    /// Cells that a crate cannot leave, such as those along a wall, and how many destinations lie there.
    struct Zone
    {
        Bits cells;
        int capacity = 0;
    };
    static constexpr int noZone = -1;

    bool fail(const Bits& cells, std::string_view one, std::string_view several, int defectsEach)
    {
        if (!cells.any())
            return false;
        std::vector<Cell> faults;
        cells.forEach([&](int cell) { faults.push_back(m_board.cellAt(cell)); });
        const int count = cells.count();
        m_fault = Analysis::unplayable(count == 1 ? std::string(one) : fmt::format("{} {}", count, several),
                                       std::move(faults), 2 + count * defectsEach);
        return true;
    }

    /// Turns crates that can never move, and floor that can never be reached, into wall, until nothing
    /// changes.
    bool simplify()
    {
        Board<Words>& board = m_board;
        for (;;) {
            const Bits misplaced = board.starts.without(board.goals);
            const Bits empty = board.goals.without(board.starts);
            const Bits reachable = board.flood(Bits::of(board.player), board.floor);
            if (fail((misplaced | empty).without(reachable), "the player is cut off from a crate or goal",
                     "crates and goals are cut off from the player", 3))
                return false;
            board.floor = reachable;
            board.starts = board.starts & reachable;
            board.goals = board.goals & reachable;

            const Bits canReachGoal = board.crateRange(board.goals, Pulling);
            const Bits canGetCrate = board.crateRange(board.starts, Pushing);
            m_live = canReachGoal & canGetCrate;
            const Bits stuck = board.frozen(board.starts, m_live, Pushing);
            const Bits settled = board.frozen(board.goals, m_live, Pulling);
            const Bits wedged = board.frozen(board.starts, board.floor, Pushing);
            if (fail(misplaced & wedged, "a crate is stuck", "crates are stuck", 2) ||
                fail(misplaced.without(canReachGoal), "a crate cannot be pushed to any goal",
                     "crates cannot be pushed to any goal", 2) ||
                fail(empty.without(canGetCrate), "no crate can be pushed onto a goal",
                     "goals are out of every crate's reach", 2) ||
                fail(misplaced & stuck, "a crate can only be pushed into a dead end",
                     "crates can only be pushed into dead ends", 1) ||
                fail(empty & settled, "a goal cannot be filled without blocking another",
                     "goals cannot all be filled: each would block another", 1))
                return false;

            const Bits fixed = stuck | settled;
            if (!fixed.any())
                return true;
            board.floor = board.floor.without(fixed);
            board.starts = board.starts.without(fixed);
            board.goals = board.goals.without(fixed);
        }
    }

    void measureDistances(Side side)
    {
        m_board.destinations(side).forEach([&](int cell) { m_destinations[side].push_back(cell); });
        m_distances[side].assign(m_destinations[side].size() * m_board.cellCount, Matching::forbidden);
        int* row = m_distances[side].data();
        for (const int destination : m_destinations[side]) {
            Bits left = m_live;
            int pushes = 0;
            for (Bits edge = Bits::of(destination); edge.any(); ++pushes) {
                edge.forEach([&](int cell) { row[cell] = pushes; });
                left = left.without(edge);
                edge = m_board.crateSteps(edge, opposite(side)) & left;
            }
            row += m_board.cellCount;
        }
    }

    /// The prices of the cheapest matching give each cell a bound that can be updated in one step for each
    /// push.
    bool matchCratesWithGoals()
    {
        measureDistances(Pushing);
        measureDistances(Pulling);
        const std::vector<int>& crates = m_destinations[Pulling];
        const int count = static_cast<int>(crates.size());
        std::vector<int> costs(crates.size() * crates.size());
        for (int i = 0; i < count * count; ++i)
            costs[i] = distance(Pushing, i % count, crates[i / count]);
        const Matching matching = cheapestMatching(costs, count);
        if (matching.unmatchedRow >= 0) {
            fail(Bits::of(crates[matching.unmatchedRow]), "too many crates depend on the same goals", "", 1);
            return false;
        }

        m_potential.assign(m_board.cellCount, 0);
        m_live.forEach([&](int cell) {
            int toGoal = Matching::forbidden;
            int fromStart = Matching::forbidden;
            for (int i = 0; i < count; ++i) {
                toGoal = std::min(toGoal, distance(Pushing, i, cell) - matching.columnPrices[i]);
                fromStart = std::min(fromStart, distance(Pulling, i, cell) - matching.rowPrices[i]);
            }
            m_potential[cell] = toGoal - fromStart;
        });
        return true;
    }

    void findZones(Side side)
    {
        // Cells that reach the same destinations share a zone; each cell's set of them is known by a hash.
        const int count = static_cast<int>(m_destinations[side].size());
        std::vector<std::uint64_t> keys;
        m_zoneOf[side].assign(m_board.cellCount, noZone);
        m_live.forEach([&](int cell) {
            std::uint64_t key = 0;
            int reached = 0;
            for (int i = 0; i < count; ++i) {
                if (distance(side, i, cell) != Matching::forbidden) {
                    key += mixBits(i + 1);
                    ++reached;
                }
            }
            if (reached == count)
                return;
            const auto zone = static_cast<size_t>(std::ranges::find(keys, key) - keys.begin());
            if (zone == keys.size()) {
                keys.push_back(key);
                m_zones[side].push_back({{}, reached});
            }
            m_zones[side][zone].cells |= m_board.crateRange(Bits::of(cell), side);
            m_zoneOf[side][cell] = static_cast<int>(zone);
        });
    }

    Board<Words> m_board;
    Bits m_live;
    std::optional<Analysis> m_fault;
    std::vector<int> m_potential;
    std::array<std::vector<int>, 2> m_destinations;
    std::array<std::vector<int>, 2> m_distances;
    std::array<std::vector<Zone>, 2> m_zones;
    std::array<std::vector<int>, 2> m_zoneOf;
};

} // namespace tilewright::sokoban

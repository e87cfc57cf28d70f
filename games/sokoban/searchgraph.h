#pragma once

#include "games/sokoban/puzzle.h"
#include "games/sokoban/solution.h"

namespace tilewright::sokoban {

enum class SearchEnd { Solved, Exhausted, GaveUp };

/// What the two sides of a search have found. Positions that differ only in where the player stands share one
/// layout, so a layout is tested for deadlock once, and all of the player's walks in it advance as one bit
/// set.
template <int Words>
class SearchGraph
{
public:
    using Bits = Bitboard<Words>;
    using Index = std::uint32_t;
    static constexpr Index none = ~Index{0};

    struct Layout
    {
        Bits crates;
        /// For each side, the cells on which the player has already stood.
        std::array<Bits, 2> visited;
        std::array<Index, 2> lastArrival{none, none};
    };

    /// The player entering a layout by moving a crate. This is the node that budgets count.
    struct Arrival
    {
        Index layout = 0;
        Index parent = none;
        /// The arrival before this one at the same layout, from the same side.
        Index sibling = none;
        std::int32_t moves = 0;
        std::int16_t player = 0;
        /// The way that the player and the crate went.
        std::int16_t direction = 0;
    };

    /// Arrival 0 is the start. Arrival 1 is the solved layout, with the player anywhere.
    explicit SearchGraph(const Puzzle<Words>& puzzle)
        : m_puzzle(puzzle)
        , m_board(puzzle.board())
        , m_slots(1024, none)
    {
        m_layouts.reserve(512);
        m_arrivals.reserve(1024);
        for (const Side side : {Pushing, Pulling}) {
            const Bits& crates = m_board.origins(side);
            slotFor(crates) = side;
            m_layouts.push_back({crates});
            m_layouts.back().lastArrival[side] = side;
            m_arrivals.push_back({.layout = side, .player = static_cast<std::int16_t>(m_board.player)});
        }
    }

    /// A wide layout costs more time and memory, so it counts as several nodes.
    std::int64_t nodes() const { return std::ssize(m_arrivals) * ((Words + 1) / 2); }

    const Arrival& arrival(Index index) const { return m_arrivals[index]; }
    Layout& layoutOf(Index arrival) { return m_layouts[m_arrivals[arrival].layout]; }

    Bits entryCells(Index arrival) const
    {
        return arrival == Pulling ? m_board.floor.without(m_board.goals)
                                  : Bits::of(m_arrivals[arrival].player);
    }

    /// The moves of the shortest solution through a layout that both sides have reached, if there is one yet.
    std::optional<int> bestLength() const
    {
        return m_meeting[0] == none ? std::nullopt : std::optional(m_bestLength);
    }

    /// Makes every push or pull that the player can from `cells`, after `moves` moves. Calls
    /// `onArrival(arrival, from, to)` for each that leads somewhere new.
    template <Side side, typename OnArrival>
    void expand(Index parent, const Bits& cells, int moves, const OnArrival& onArrival)
    {
        const Bits crates = layoutOf(parent).crates;
        const Bits room = m_puzzle.live().without(crates);
#pragma GCC unroll 4
        for (int direction = 0; direction < 4; ++direction) {
            const Bits landings = side == Pushing
                                      ? m_board.moved(m_board.moved(cells, direction) & crates, direction)
                                      : cells & m_board.moved(crates, direction) &
                                            m_board.moved(m_board.floor.without(crates), direction ^ 2);
            (landings & room).forEach([&](int to) {
                const int from = to - m_board.offset(direction);
                const int player = side == Pushing ? from : to + m_board.offset(direction);
                const Arrival next{.parent = parent,
                                   .moves = moves + 1,
                                   .player = static_cast<std::int16_t>(player),
                                   .direction = static_cast<std::int16_t>(direction)};
                if (arrive(side, next, crates, from, to))
                    onArrival(static_cast<Index>(m_arrivals.size() - 1), from, to);
            });
        }
    }

    /// The best solution found, in LURD.
    std::string solution() const
    {
        // Each push, as the cell that the player pushes from and the direction.
        std::vector<std::pair<int, int>> pushes;
        for (Index index = m_meeting[Pushing]; index != Pushing; index = m_arrivals[index].parent) {
            const Arrival& step = m_arrivals[index];
            pushes.emplace_back(step.player - m_board.offset(step.direction), step.direction);
        }
        std::ranges::reverse(pushes);
        for (Index index = m_meeting[Pulling]; index != Pulling; index = m_arrivals[index].parent)
            pushes.emplace_back(m_arrivals[index].player, m_arrivals[index].direction ^ 2);

        std::string moves;
        Bits crates = m_board.starts;
        int player = m_board.player;
        for (const auto& [from, direction] : pushes) {
            moves += walk(player, from, m_board.floor.without(crates)) + pushLetter(direction);
            player = from + m_board.offset(direction);
            crates.flip(player);
            crates.flip(player + m_board.offset(direction));
            // A solution that need not be shortest may pass through the solved layout before its end.
            if (crates == m_board.goals)
                break;
        }
        return moves;
    }

private:
    Index& slotFor(const Bits& crates)
    {
        const size_t mask = m_slots.size() - 1;
        size_t slot = crates.hash() & mask;
        while (m_slots[slot] != none && !(m_layouts[m_slots[slot]].crates == crates))
            slot = (slot + 1) & mask;
        return m_slots[slot];
    }

    bool arrive(Side side, Arrival next, Bits crates, int from, int to)
    {
        crates.flip(from);
        crates.flip(to);
        Index& slot = slotFor(crates);
        if (slot == none) {
            if (m_puzzle.isDeadlocked(crates, from, to, side))
                return false;
            slot = static_cast<Index>(m_layouts.size());
            m_layouts.push_back({crates});
        }
        next.layout = slot;
        Layout& layout = m_layouts[next.layout];
        if (layout.visited[side].has(next.player))
            return false;
        next.sibling = layout.lastArrival[side];
        layout.lastArrival[side] = static_cast<Index>(m_arrivals.size());
        m_arrivals.push_back(next);
        if (layout.lastArrival[opposite(side)] != none)
            meet(side, layout);
        if (2 * m_layouts.size() > m_slots.size())
            growSlots();
        return true;
    }

    /// Joins a side's newest arrival with those of the other side at the same layout.
    void meet(Side side, const Layout& layout)
    {
        const Arrival& own = m_arrivals.back();
        for (Index index = layout.lastArrival[opposite(side)]; index != none;
             index = m_arrivals[index].sibling) {
            const Arrival& other = m_arrivals[index];
            if (own.moves + other.moves >= m_bestLength)
                continue;
            const int steps = index == Pulling ? 0
                                               : m_board.walkLength(own.player, other.player,
                                                                    m_board.floor.without(layout.crates));
            if (steps >= 0 && own.moves + steps + other.moves < m_bestLength) {
                m_bestLength = own.moves + steps + other.moves;
                m_meeting[side] = layout.lastArrival[side];
                m_meeting[opposite(side)] = index;
            }
        }
    }

    void growSlots()
    {
        m_slots.assign(4 * m_slots.size(), none);
        for (Index index = 0; index < m_layouts.size(); ++index)
            slotFor(m_layouts[index].crates) = index;
    }

    std::string walk(int from, int to, Bits open) const
    {
        std::vector<Bits> rings{Bits::of(to)};
        while (!rings.back().has(from)) {
            open = open.without(rings.back());
            rings.push_back(m_board.neighbours(rings.back()) & open);
        }
        std::string steps;
        for (rings.pop_back(); !rings.empty(); rings.pop_back()) {
            int direction = 0;
            while (!(m_board.moved(Bits::of(from), direction) & rings.back()).any())
                ++direction;
            steps += directionLetters[direction];
            from += m_board.offset(direction);
        }
        return steps;
    }

    const Puzzle<Words>& m_puzzle;
    const Board<Words>& m_board;
    std::vector<Layout> m_layouts;
    std::vector<Arrival> m_arrivals;
    /// An open-addressing table of indices into m_layouts.
    std::vector<Index> m_slots;
    std::array<Index, 2> m_meeting{none, none};
    int m_bestLength = std::numeric_limits<int>::max();
};

} // namespace tilewright::sokoban

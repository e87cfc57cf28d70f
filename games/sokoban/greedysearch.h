#pragma once

#include "games/sokoban/searchgraph.h"

#include <queue>

namespace tilewright::sokoban {

/// Finds any solution: best-first search from both ends over pushes alone. It ignores how far the player
/// walks, so it sees far fewer positions than the optimal search.
template <int Words>
class GreedySearch
{
public:
    explicit GreedySearch(const Puzzle<Words>& puzzle)
        : m_puzzle(puzzle)
        , m_graph(puzzle)
        , m_assigned(puzzle.board().cellCount)
    {
        for (const Side side : {Pushing, Pulling})
            m_queues[side].emplace(0, side);
    }

    const SearchGraph<Words>& graph() const { return m_graph; }

    SearchEnd run(std::int64_t nodeLimit, const std::stop_token& stop)
    {
        while (!m_graph.bestLength()) {
            if (m_queues[Pushing].empty() || m_queues[Pulling].empty())
                return SearchEnd::Exhausted;
            if (m_graph.nodes() > nodeLimit || stop.stop_requested())
                return SearchEnd::GaveUp;
            if (m_queues[Pushing].size() <= m_queues[Pulling].size())
                advance<Pushing>();
            else
                advance<Pulling>();
        }
        return SearchEnd::Solved;
    }

private:
    using Bits = Bitboard<Words>;
    using Index = typename SearchGraph<Words>::Index;
    using Entry = std::pair<int, Index>;

    /// What a crate costs that the quick pairing leaves without a destination it can reach.
    static constexpr int strandedCost = 40;
    /// Added for each crate that is not on a destination, so that finishing one beats nudging many.
    static constexpr int misplacedCost = 2;

    int cost(Side side, int destination, int cell) const
    {
        const int pushes = m_puzzle.distance(side, destination, cell);
        return pushes == 0 ? 0 : misplacedCost + (pushes == Matching::forbidden ? strandedCost : pushes);
    }

    /// Pairs each misplaced crate with the nearest empty destination that is left, and sums the costs.
    int pairUp(Side side, const Bits& crates)
    {
        const std::vector<int>& destinations = m_puzzle.destinationCells(side);
        m_empty.clear();
        for (int i = 0; i < std::ssize(destinations); ++i) {
            if (crates.has(destinations[i]))
                m_assigned[destinations[i]] = i;
            else
                m_empty.push_back(i);
        }
        int total = 0;
        crates.without(m_puzzle.board().destinations(side)).forEach([&](int cell) {
            const auto nearest =
                std::ranges::min_element(m_empty, {}, [&](int i) { return cost(side, i, cell); });
            m_assigned[cell] = *nearest;
            total += cost(side, *nearest, cell);
            *nearest = m_empty.back();
            m_empty.pop_back();
        });
        return total;
    }

    template <Side side>
    void advance()
    {
        const Index current = m_queues[side].top().second;
        m_queues[side].pop();
        auto& layout = m_graph.layoutOf(current);
        const Bits entry = m_graph.entryCells(current).without(layout.visited[side]);
        if (!entry.any())
            return;
        const Board<Words>& board = m_puzzle.board();
        const Bits region = board.flood(entry, board.floor.without(layout.crates));
        layout.visited[side] |= region;

        const int estimate = pairUp(side, layout.crates);
        m_graph.template expand<side>(
            current, region, m_graph.arrival(current).moves, [&](Index arrival, int from, int to) {
                const int destination = m_assigned[from];
                m_queues[side].emplace(estimate + cost(side, destination, to) - cost(side, destination, from),
                                       arrival);
            });
    }

    const Puzzle<Words>& m_puzzle;
    SearchGraph<Words> m_graph;
    std::array<std::priority_queue<Entry, std::vector<Entry>, std::greater<>>, 2> m_queues;
    /// For the layout being expanded: each crate's destination, by cell, and the destinations not yet taken.
    std::vector<int> m_assigned;
    std::vector<int> m_empty;
};

} // namespace tilewright::sokoban

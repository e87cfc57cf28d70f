#pragma once

#include "games/sokoban/searchgraph.h"

namespace tilewright::sokoban {

/// Finds a solution with the fewest moves: A* from both ends, with the two matching bounds averaged into one
/// potential so that the searches agree on every edge's cost and may stop soon after they meet.
template <int Words>
class OptimalSearch
{
public:
    explicit OptimalSearch(const Puzzle<Words>& puzzle) : m_puzzle(puzzle), m_graph(puzzle)
    {
        for (const Side side : {Pushing, Pulling})
            m_queues[side].add(0, {m_graph.entryCells(side), side, 0});
        puzzle.board().starts.forEach([&](int cell) { m_rootBound += puzzle.potential(cell); });
        puzzle.board().goals.forEach([&](int cell) { m_rootBound -= puzzle.potential(cell); });
    }

    const SearchGraph<Words>& graph() const { return m_graph; }

    /// After giving up, it can be run on with a higher limit.
    SearchEnd run(std::int64_t nodeLimit, const std::stop_token& stop)
    {
        while (m_queues[Pushing].size > 0 && m_queues[Pulling].size > 0 && !proven()) {
            // The side with less to do goes next. A level without a solution often has few positions on one
            // side.
            const bool finished = m_queues[Pushing].size <= m_queues[Pulling].size
                                      ? advance<Pushing>(nodeLimit, stop)
                                      : advance<Pulling>(nodeLimit, stop);
            if (!finished)
                return SearchEnd::GaveUp;
        }
        return m_graph.bestLength() ? SearchEnd::Solved : SearchEnd::Exhausted;
    }

    /// No solution has fewer moves, other than one that has been found.
    int leastMoves() const
    {
        return (m_queues[Pushing].cost + m_queues[Pulling].cost + m_rootBound) / moveCost;
    }

private:
    using Bits = Bitboard<Words>;
    using Index = typename SearchGraph<Words>::Index;

    /// Costs are in half moves, because the potential is a sum of two bounds.
    static constexpr int moveCost = 2;

    /// The cells that the player reaches in exactly this many moves, walking on from one arrival.
    struct Wave
    {
        Bits cells;
        Index arrival = 0;
        int moves = 0;
    };

    /// Waves by cost. Costs rise in small steps, so an array of buckets beats a heap.
    struct Queue
    {
        std::vector<std::vector<Wave>> buckets;
        int cost = 0;
        size_t size = 0;

        void add(int at, const Wave& wave)
        {
            if (at >= std::ssize(buckets))
                buckets.resize(2 * at + 16);
            buckets[at].push_back(wave);
            ++size;
        }

        /// Moves on from an emptied bucket, handing its memory to one that is about to be needed.
        void next()
        {
            const size_t heir = cost + 2 * moveCost + 1;
            std::vector<Wave> spare = std::move(buckets[cost++]);
            if (heir < buckets.size() && buckets[heir].empty())
                buckets[heir] = std::move(spare);
        }
    };

    /// Whether no solution can be shorter than the best so far.
    bool proven() const
    {
        const auto best = m_graph.bestLength();
        return best && m_queues[Pushing].cost + m_queues[Pulling].cost + m_rootBound > moveCost * (*best - 1);
    }

    /// Empties a side's cheapest bucket. Returns false if the search must give up.
    template <Side side>
    bool advance(std::int64_t nodeLimit, const std::stop_token& stop)
    {
        Queue& queue = m_queues[side];
        const Board<Words>& board = m_puzzle.board();
        while (!queue.buckets[queue.cost].empty() && !proven()) {
            if (m_graph.nodes() > nodeLimit || stop.stop_requested())
                return false;
            const Wave wave = queue.buckets[queue.cost].back();
            queue.buckets[queue.cost].pop_back();
            --queue.size;

            auto& layout = m_graph.layoutOf(wave.arrival);
            const Bits cells = wave.cells.without(layout.visited[side]);
            if (!cells.any())
                continue;
            layout.visited[side] |= cells;
            const Bits onward =
                (board.neighbours(cells) & board.floor).without(layout.crates | layout.visited[side]);
            if (onward.any())
                queue.add(queue.cost + moveCost, {onward, wave.arrival, wave.moves + 1});

            m_graph.template expand<side>(
                wave.arrival, cells, wave.moves, [&](Index arrival, int from, int to) {
                    const int rise = m_puzzle.potential(to) - m_puzzle.potential(from);
                    const int cost = moveCost + (side == Pushing ? rise : -rise);
                    assert(cost >= 0);
                    queue.add(queue.cost + cost, {m_graph.entryCells(arrival), arrival, wave.moves + 1});
                });
        }
        if (queue.buckets[queue.cost].empty())
            queue.next();
        return true;
    }

    const Puzzle<Words>& m_puzzle;
    SearchGraph<Words> m_graph;
    std::array<Queue, 2> m_queues;
    /// The part of every solution's cost that the potential accounts for.
    int m_rootBound = 0;
};

} // namespace tilewright::sokoban

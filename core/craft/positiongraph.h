#pragma once

#include "core/craft/positions.h"

#include <stop_token>
#include <string>

namespace tilewright {

/// The positions nearest to a level's start, in the order of a breadth-first search, and the moves between
/// them.
class PositionGraph
{
public:
    struct Move
    {
        int from = 0;
        /// Negative for a move that loses at once.
        int to = 0;
        char letter = 0;
        /// Whether the win seems nearer after it.
        bool tempts = false;
    };

    PositionGraph(const Positions& positions, int mostPositions, const std::stop_token& stop);

    /// Shortest solutions that between them make every move of any shortest one. None if no win is in the
    /// graph, or if that takes too many.
    std::vector<std::string> shortestSolutions(size_t most) const;
    /// Ways from the start whose last move looks like progress, and is proven to leave no win. Shortest
    /// first.
    std::vector<std::string> temptingMistakes(std::string_view solution, size_t most) const;

private:
    std::string pathTo(int position) const;
    /// Marks every position from which a marked one can be reached.
    void spreadBackwards(std::vector<bool>& marked) const;

    std::vector<Move> m_moves;
    /// For each position, the move that first reached it, and how many it takes.
    std::vector<int> m_arrivals{-1};
    std::vector<int> m_depths{0};
    std::vector<int> m_wins;
    int m_expanded = 0;
};

} // namespace tilewright

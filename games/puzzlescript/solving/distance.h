#pragma once

#include "games/puzzlescript/engine/board.h"

namespace tilewright::puzzlescript {

/// Guesses how far a board is from a win, from the win conditions alone.
class DistanceGuess
{
public:
    explicit DistanceGuess(const Program& program) : m_program(&program) {}

    /// At least 1.
    int operator()(const Board& board);

private:
    int distanceOf(const WinCondition& condition, const Board& board);

    const Program* m_program;
    /// The cells at which something is left to do.
    std::vector<Cell> m_errands;
    std::vector<Cell> m_cells;
    std::vector<Cell> m_partners;
};

} // namespace tilewright::puzzlescript

#pragma once

#include "compat/oldnames.h"
#include "games/defined/board.h"

namespace tilewright::defined {

/// What a search must find out besides how to win.
struct SearchOptions
{
    /// It goes on until these places have been touched.
    std::vector<int> toTouch;
    bool goesOnAfterWinning = false;
    /// No move may touch this place.
    int avoided = -1;
    /// Nor any of these, which are in order.
    std::vector<int> alsoAvoided;
};

struct SearchResult
{
    std::optional<std::string> solution;
    bool optimal = true;
    /// Whether it ran out of budget before it had an answer.
    bool gaveUp = false;
    /// The most goals that were met.
    int goalsMet = 0;
    /// For each place: zero, or one more than the most goals that were met when the player touched it.
    std::vector<std::uint8_t> touched;
    std::int64_t nodes = 0;
};

/// Searches breadth first and then, if the budget allows that, greedily. A level that is only to be won, and
/// whose rules come down to Sokoban's, goes to that game's solver, which notes no touched places.
SearchResult search(const Board& board, Board::ConstState start, const SearchOptions& options,
                    const Budget& budget, const std::stop_token& stop);

} // namespace tilewright::defined

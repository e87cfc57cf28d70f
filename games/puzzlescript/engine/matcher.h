#pragma once

#include "games/puzzlescript/engine/board.h"

namespace tilewright::puzzlescript {

/// Where each run of a bracket has its top or left end.
using Match = std::array<int, 3>;

/// Finds the places where the brackets of rules fit on boards of one size.
class Matcher
{
public:
    Matcher(const Program& program, const Board& board);

    int stepOf(const Rule& rule) const { return rule.isHorizontal() ? m_size.height : 1; }

    /// Appends them in the order in which the language scans. It stops at `most`.
    void collect(const Board& board, const Rule& rule, Rule::Bracket bracket, std::vector<Match>& matches,
                 size_t most);
    bool fits(const Board& board, const Rule& rule, Rule::Bracket bracket, const Match& match) const;

private:
    bool findStarts(const Board& board, const Rule& rule, const Run& run, Board::Bits* starts) const;
    void extend(const Rule& rule, Rule::Bracket bracket, Match match, int found,
                std::vector<Match>& matches) const;

    Size m_size;
    int m_words;
    /// For each length of run, down and then across, the cells where it starts and stays on the board.
    std::vector<Board::Bits> m_room;
    /// The starts of each run of the present bracket.
    std::vector<Board::Bits> m_starts;
    std::vector<int> m_firstStarts;
};

} // namespace tilewright::puzzlescript

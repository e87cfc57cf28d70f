#include "games/puzzlescript/solving/distance.h"

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

/// What it counts that something has no partner, or is there at all.
constexpr int costOfErrand = 4;

template <typename WordAt>
void listCells(const Board& board, std::vector<Cell>& cells, const WordAt& wordAt)
{
    cells.clear();
    for (int word = 0; word < board.words(); ++word)
        forEachBit(wordAt(word), word, [&](int cell) { cells.push_back(board.cellAt(cell)); });
}

} // namespace

int DistanceGuess::operator()(const Board& board)
{
    m_errands.clear();
    int distance = 1;
    for (const WinCondition& condition : m_program->winConditions)
        distance += 2 * distanceOf(condition, board);
    listCells(board, m_cells, [&](int word) { return board.wordOf(m_program->player, word); });
    if (m_cells.empty())
        return distance + board.size().width + board.size().height;
    return distance + stepsToNearest(m_cells.front(), m_errands);
}

int DistanceGuess::distanceOf(const WinCondition& condition, const Board& board)
{
    const auto what = [&](int word) { return board.wordOf(condition.what, word); };
    const auto on = [&](int word) {
        return condition.on ? board.wordOf(*condition.on, word) : ~Board::Bits{0};
    };
    if (condition.kind == WinCondition::Kind::No) {
        listCells(board, m_cells, [&](int word) { return what(word) & on(word); });
        m_errands.insert(m_errands.end(), m_cells.begin(), m_cells.end());
        return costOfErrand * static_cast<int>(m_cells.size());
    }
    const bool isAll = condition.kind == WinCondition::Kind::All;
    listCells(board, m_cells, [&](int word) { return isAll ? what(word) & ~on(word) : what(word); });
    if (!condition.on || m_cells.empty())
        return isAll || !m_cells.empty() ? 0 : costOfErrand * costOfErrand;
    listCells(board, m_partners, [&](int word) { return isAll ? on(word) & ~what(word) : on(word); });
    int sum = 0;
    int least = std::numeric_limits<int>::max();
    for (const Cell cell : m_cells) {
        const int steps = m_partners.empty() ? costOfErrand * costOfErrand : stepsToNearest(cell, m_partners);
        sum += costOfErrand + steps;
        least = std::min(least, steps);
    }
    if (least > 0) {
        m_errands.insert(m_errands.end(), m_partners.begin(), m_partners.end());
        m_errands.insert(m_errands.end(), m_cells.begin(), m_cells.end());
    }
    return isAll ? sum : least;
}

} // namespace tilewright::puzzlescript

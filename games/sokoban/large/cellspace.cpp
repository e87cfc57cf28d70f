#include "games/sokoban/large/cellspace.h"

#include <algorithm>

namespace tilewright::sokoban {

void CellSpace::dropIfEmpty(const Key& key)
{
    if (m_cells.at(key).empty())
        m_cells.erase(key);
}

void CellSpace::findFront()
{
    // A cell that beats another comes before it in the map.
    for (const auto& cell : m_cells) {
        if (std::ranges::none_of(m_front, [&cell](const Key& other) {
                return std::ranges::equal(other, cell.first, std::less_equal());
            }))
            m_front.push_back(cell.first);
    }
    m_effort.spend(m_cells.size());
}

CellSpace::Key CellSpace::nextTurn()
{
    constexpr int turnsInCycle = 4;
    if (++m_turn % turnsInCycle != 0) {
        if (m_front.empty())
            findFront();
        const Key key = m_front.back();
        m_front.pop_back();
        if (m_cells.contains(key))
            return key;
    }
    const auto next = m_cells.upper_bound(m_lastInRound);
    m_lastInRound = (next == m_cells.end() ? m_cells.begin() : next)->first;
    return m_lastInRound;
}

} // namespace tilewright::sokoban

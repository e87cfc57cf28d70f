#pragma once

#include "games/sokoban/large/effort.h"

#include <array>
#include <map>
#include <queue>

namespace tilewright::sokoban {

/// Hauls from one position that are yet to be tried, as a range of the search's list.
struct Choice
{
    /// How many hauls on the way, these included, no adviser chose.
    int weight = 0;
    std::uint64_t rank = 0;
    std::uint32_t node = 0;
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    /// Among equals, the newest goes first.
    bool operator>(const Choice& other) const
    {
        return std::tie(weight, rank, other.node) > std::tie(other.weight, other.rank, node);
    }
};

/// Choices sorted into *cells* by the features of their positions. The cells take turns.
class CellSpace
{
public:
    /// Lower is better in each part.
    using Key = std::array<int, 4>;
    using Cell = std::priority_queue<Choice, std::vector<Choice>, std::greater<>>;

    explicit CellSpace(Effort& effort) : m_effort(effort) {}

    bool isEmpty() const { return m_cells.empty(); }
    Cell& operator[](const Key& key) { return m_cells[key]; }
    void dropIfEmpty(const Key& key);

    /// Most turns go to the cells that no other beats in every way. The rest go round them all.
    Key nextTurn();

private:
    void findFront();

    Effort& m_effort;
    std::map<Key, Cell> m_cells;
    std::vector<Key> m_front;
    Key m_lastInRound{};
    std::int64_t m_turn = 0;
};

} // namespace tilewright::sokoban

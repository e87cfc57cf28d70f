#include "games/sokoban/referencesearch.h"

#include "games/sokoban/board.h"

namespace tilewright::sokoban {
namespace {

// It has the solver's bitboards and the same kind of hash table, so that the ratio measures the search alone.
template <int Words>
class BreadthFirstSearch
{
public:
    explicit BreadthFirstSearch(const Level& level) : m_board(level), m_slots(1024, none) {}

    ReferenceResult run(std::int64_t stateLimit)
    {
        const Bits live = m_board.crateRange(m_board.goals, Pulling);
        if (m_board.starts.without(live).any())
            return {Verdict::Unplayable};
        add({m_board.starts, m_board.player, 0});
        for (size_t next = 0; next < m_states.size(); ++next) {
            if (std::ssize(m_states) >= stateLimit)
                return {Verdict::Unknown, 0, std::ssize(m_states)};
            for (int direction = 0; direction < 4; ++direction) {
                State state = m_states[next];
                state.player += m_board.offset(direction);
                ++state.moves;
                if (!isIn(m_board.floor, state.player))
                    continue;
                if (state.crates.has(state.player)) {
                    const int beyond = state.player + m_board.offset(direction);
                    if (!isIn(live.without(state.crates), beyond))
                        continue;
                    state.crates.flip(state.player);
                    state.crates.flip(beyond);
                    if (state.crates == m_board.goals)
                        return {Verdict::Playable, state.moves, std::ssize(m_states)};
                }
                add(state);
            }
        }
        return {Verdict::Unplayable, 0, std::ssize(m_states)};
    }

private:
    using Bits = Bitboard<Words>;
    static constexpr int none = -1;

    struct State
    {
        Bits crates;
        int player = 0;
        int moves = 0;
    };

    bool isIn(const Bits& cells, int cell) const
    {
        return cell >= 0 && cell < m_board.cellCount && cells.has(cell);
    }

    int& slotFor(const State& state)
    {
        const size_t mask = m_slots.size() - 1;
        size_t slot = mixBits(state.crates.hash() + state.player) & mask;
        while (m_slots[slot] != none && (m_states[m_slots[slot]].player != state.player ||
                                         !(m_states[m_slots[slot]].crates == state.crates)))
            slot = (slot + 1) & mask;
        return m_slots[slot];
    }

    void add(const State& state)
    {
        int& slot = slotFor(state);
        if (slot != none)
            return;
        slot = static_cast<int>(m_states.size());
        m_states.push_back(state);
        if (2 * m_states.size() > m_slots.size()) {
            m_slots.assign(4 * m_slots.size(), none);
            for (int index = 0; index < std::ssize(m_states); ++index)
                slotFor(m_states[index]) = index;
        }
    }

    Board<Words> m_board;
    std::vector<State> m_states;
    std::vector<int> m_slots;
};

} // namespace

ReferenceResult referenceSearch(const Level& level, std::int64_t stateLimit)
{
    if (Board<1>::fits(level.size()))
        return BreadthFirstSearch<1>(level).run(stateLimit);
    if (Board<2>::fits(level.size()))
        return BreadthFirstSearch<2>(level).run(stateLimit);
    return {};
}

} // namespace tilewright::sokoban

#include "games/sokoban/large/shortening.h"

#include "games/sokoban/large/walking.h"

#include <queue>
#include <unordered_set>

namespace tilewright::sokoban {
namespace {

/// A* for one crate's way through a solution whose other pushes keep their order.
class Rerouting
{
public:
    Rerouting(const Warehouse& warehouse, std::span<const Push> pushes, Spot crate, Effort& effort)
        : m_warehouse(warehouse)
        , m_effort(effort)
        , m_walks(warehouse)
        , m_toEnd(warehouse)
        , m_start(crate)
        , m_end(crate)
    {
        splitIntoLines(pushes);
        m_toEnd.measure(warehouse.blockedBy({}), m_end);
        for (size_t i = m_lines.size() - 1; i-- > 0;) {
            Line& line = m_lines[i];
            m_effort.spend(line.toStart.measure(line.blocked, behind(line.pushes.front())));
            line.movesFromStart =
                static_cast<int>(line.pushes.size()) + movesLeft(i + 1, line.pushes.back().crate);
        }
    }

    /// The pushes of a solution with fewer moves than that, or none.
    std::vector<Push> shorterThan(int moves)
    {
        m_bound = moves;
        offer({.crate = m_start, .player = m_warehouse.player()});
        std::unordered_set<std::uint64_t> done;
        while (!m_open.empty() && !m_effort.isSpent()) {
            const size_t index = -m_open.top().second;
            m_open.pop();
            const State state = m_states[index];
            if (state.line + 1 == m_lines.size() && state.crate == m_end)
                return pushesTo(index);
            if (done.insert(state.line << 32 | std::uint64_t{state.crate} << 16 | state.player).second)
                expand(state, index);
        }
        return {};
    }

private:
    /// Another crate's pushes in one direction, without a break. The last line has none.
    struct Line
    {
        /// The other crates, before it.
        Marks blocked;
        Walks toStart;
        std::vector<Push> pushes;
        /// To the end of the solution, were our crate not there.
        int movesFromStart = 0;
    };

    struct State
    {
        /// The next one.
        size_t line = 0;
        Spot crate = 0;
        Spot player = 0;
        int moves = 0;
        size_t parent = 0;
    };

    Spot behind(Push push) const { return m_warehouse.next(push.crate, push.direction ^ 2); }
    Spot ahead(Push push) const { return m_warehouse.next(push.crate, push.direction); }

    void splitIntoLines(std::span<const Push> pushes)
    {
        Marks blocked = m_warehouse.blockedBy(m_warehouse.origins(Pushing));
        blocked[m_start] = 0;
        Push previous;
        for (const Push push : pushes) {
            if (push.crate == m_end) {
                m_end = ahead(push);
                previous = {};
                continue;
            }
            if (push.crate != ahead(previous) || push.direction != previous.direction)
                m_lines.push_back({blocked, Walks(m_warehouse)});
            m_lines.back().pushes.push_back(push);
            std::swap(blocked[push.crate], blocked[ahead(push)]);
            previous = push;
        }
        m_lines.push_back({blocked, Walks(m_warehouse)});
    }

    /// Were our crate not there.
    int movesLeft(size_t line, Spot player) const
    {
        return line + 1 == m_lines.size() ? 0
                                          : m_lines[line].toStart.to(player) + m_lines[line].movesFromStart;
    }

    void offer(const State& state)
    {
        // The crate's pushes may lie on the player's way to the other crates, so only the larger counts.
        const int estimate =
            state.moves + std::max(movesLeft(state.line, state.player), m_toEnd.to(state.crate));
        if (estimate >= m_bound)
            return;
        m_effort.spend(20);
        m_open.emplace(estimate, -std::ssize(m_states));
        m_states.push_back(state);
    }

    void expand(const State& state, size_t index)
    {
        Line& line = m_lines[state.line];
        line.blocked[state.crate] = 1;
        m_effort.spend(m_walks.measure(line.blocked, state.player));
        line.blocked[state.crate] = 0;
        for (int direction = 0; direction < 4; ++direction) {
            const Push push{state.crate, direction};
            if (line.blocked[ahead(push)] == 0)
                offer({state.line, ahead(push), state.crate, state.moves + m_walks.to(behind(push)) + 1,
                       index});
        }
        if (line.pushes.empty() ||
            std::ranges::any_of(line.pushes, [&](Push push) { return ahead(push) == state.crate; }))
            return;
        const int moves = m_walks.to(behind(line.pushes.front())) + static_cast<int>(line.pushes.size());
        offer({state.line + 1, state.crate, line.pushes.back().crate, state.moves + moves, index});
    }

    std::vector<Push> pushesTo(size_t index) const
    {
        std::vector<Push> pushes;
        for (; index != 0; index = m_states[index].parent) {
            const State& before = m_states[m_states[index].parent];
            const auto& around = m_warehouse.around(before.crate);
            const std::vector<Push>& others = m_lines[before.line].pushes;
            if (before.line == m_states[index].line)
                pushes.push_back(
                    {before.crate,
                     static_cast<int>(std::ranges::find(around, m_states[index].crate) - around.data())});
            else
                pushes.insert(pushes.end(), others.rbegin(), others.rend());
        }
        std::ranges::reverse(pushes);
        return pushes;
    }

    using Entry = std::pair<int, std::ptrdiff_t>;

    const Warehouse& m_warehouse;
    Effort& m_effort;
    Walks m_walks;
    Walks m_toEnd;
    Spot m_start;
    Spot m_end;
    std::vector<Line> m_lines;
    int m_bound = 0;
    std::vector<State> m_states;
    /// By estimate, and then the newest first.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> m_open;
};

} // namespace

std::string shortened(const Warehouse& warehouse, std::string moves, Effort& effort)
{
    const Spots& crates = warehouse.origins(Pushing);
    for (size_t turn = 0, fruitless = 0; fruitless < crates.size() && !effort.isSpent(); ++turn) {
        const std::vector<Push> better =
            Rerouting(warehouse, pushesIn(warehouse, moves), crates[turn % crates.size()], effort)
                .shorterThan(static_cast<int>(moves.size()));
        fruitless = better.empty() ? fruitless + 1 : 1;
        if (!better.empty())
            moves = movesOf(warehouse, better);
    }
    return moves;
}

} // namespace tilewright::sokoban

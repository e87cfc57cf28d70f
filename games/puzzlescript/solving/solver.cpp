#include "games/puzzlescript/solving/solver.h"

#include "core/random.h"
#include "core/text.h"
#include "games/puzzlescript/solving/distance.h"
#include "games/puzzlescript/solving/statespace.h"

#include <fmt/format.h>

#include <queue>

namespace tilewright::puzzlescript {
namespace {

/// A slow game's positions count as several nodes each, so that searches among levels keep to their limits.
constexpr int usualWorkPerNode = 600;

// The orders in which a search takes up the states that it has met. When one is added, the space's machine is
// in it.

class BreadthFirst
{
public:
    void add(const StateSpace& /*space*/, int state) { m_last = state; }
    std::optional<int> take() { return m_next <= m_last ? std::optional(m_next++) : std::nullopt; }

private:
    int m_next = 0;
    int m_last = -1;
};

/// Takes the state that seems nearest to a win. That guess is often blind, so every other turn goes to a
/// state with an object in a place where no state at that distance had it.
class BestFirst
{
public:
    BestFirst(const Program& program, std::int64_t nodes)
        : m_guess(program)
        , m_seenAtDistance(32 * std::clamp<std::int64_t>(nodes, 1, 1 << 20))
    {}

    void add(const StateSpace& space, int state)
    {
        const int distance = m_guess(space.machine().board());
        bool isNovel = false;
        for (const Board::Entry entry : space.differences(state)) {
            auto seen =
                m_seenAtDistance[mixBits(std::uint64_t{entry} << 32 | distance) % m_seenAtDistance.size()];
            isNovel = isNovel || !seen;
            seen = true;
        }
        m_taken.push_back(false);
        m_queues[0].emplace(distance, state);
        if (isNovel)
            m_queues[1].emplace(distance, state);
    }

    std::optional<int> take()
    {
        while (!m_queues[0].empty()) {
            Queue& queue = m_queues[m_queues[1].empty() ? 0 : m_turn++ % 2];
            const int state = queue.top().second;
            queue.pop();
            if (!m_taken[state]) {
                m_taken[state] = true;
                return state;
            }
        }
        return std::nullopt;
    }

private:
    using Ranked = std::pair<int, int>;
    using Queue = std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>>;

    DistanceGuess m_guess;
    std::vector<bool> m_seenAtDistance;
    std::array<Queue, 2> m_queues;
    std::vector<bool> m_taken;
    unsigned m_turn = 0;
};

template <typename Order>
Search search(const Machine& machine, Order frontier, std::int64_t nodes, const std::stop_token& stop)
{
    // Beyond this, the numbers of states and of their entries would overflow.
    constexpr std::int64_t mostBytes = std::int64_t{8} << 30;
    constexpr std::int64_t fewNodes = 1000;
    const std::int64_t scale = std::clamp(nodes, fewNodes, mostBytes / bytesPerNode);
    StateSpace space(machine);
    const std::int64_t workLimit = machine.work() + scale * workPerNode;
    Search result;
    Analysis& analysis = result.analysis;
    std::int64_t expanded = 0;
    frontier.add(space, 0);
    std::string gap;
    for (auto from = frontier.take(); from; from = frontier.take()) {
        if (expanded >= nodes || space.bytes() > scale * bytesPerNode || stop.stop_requested() ||
            space.machine().work() > workLimit) {
            analysis.reason = !gap.empty()
                                  ? gap
                                  : fmt::format("no solution was found in {} before the budget ran out",
                                                counted(expanded, "position"));
            return result;
        }
        analysis.nodes = std::max(++expanded, (space.machine().work() - machine.work()) / usualWorkPerNode);
        for (const char letter : space.moves()) {
            const StateSpace::Step step = space.step(*from, letter);
            ++result.moves;
            if (step.outcome == Outcome::Won) {
                analysis.verdict = Verdict::Playable;
                analysis.solution = space.movesTo(step.state);
                analysis.optimal = gap.empty();
                return result;
            }
            if (step.isNew)
                frontier.add(space, step.state);
            else if (step.outcome == Outcome::OverLimit && gap.empty())
                gap = space.machine().describe(step.outcome);
        }
    }
    analysis.verdict = gap.empty() ? Verdict::Unplayable : Verdict::Unknown;
    analysis.reason =
        gap.empty() ? fmt::format("no moves win: all of its {} were tried", counted(space.size(), "position"))
                    : gap;
    return result;
}

} // namespace

std::optional<std::string> whyUndecidable(const Program& program)
{
    if (program.prelude.realtimeSeconds)
        return "the game runs in real time, so its levels can be played but not proven";
    if (program.firstRandomLine)
        return fmt::format("the rule on line {} is random, so the game's levels can be played but not proven",
                           *program.firstRandomLine);
    return std::nullopt;
}

Search solveFrom(const Machine& machine, const Budget& budget, std::stop_token stop)
{
    const Program& program = machine.program();
    if (auto reason = whyUndecidable(program))
        return {{.reason = *std::move(reason)}};
    if (!program.canBeWon())
        return {Analysis::unplayable("the game has no win condition, and no rule that wins", {}, 1)};

    Search shortest = search(machine, BreadthFirst(), budget.nodes, stop);
    if (shortest.analysis.verdict != Verdict::Unknown || !budget.acceptsNonOptimal)
        return shortest;
    Search any = search(machine, BestFirst(program, budget.nodes), budget.nodes, stop);
    any.analysis.optimal = false;
    any.analysis.nodes += shortest.analysis.nodes;
    any.moves += shortest.moves;
    return any;
}

Search solveLevel(const Program& program, const Grid<int>& cells, const Budget& budget, std::stop_token stop)
{
    if (auto reason = whyUndecidable(program))
        return {{.reason = *std::move(reason)}};
    Machine machine(program, cells);
    const Outcome start = machine.start();
    if (start == Outcome::Played)
        return solveFrom(machine, budget, std::move(stop));
    if (start == Outcome::Won)
        return {{.verdict = Verdict::Playable}};
    return {{.verdict = start == Outcome::Endless ? Verdict::Unplayable : Verdict::Unknown,
             .reason = "as the level starts, " + machine.describe(start)}};
}

} // namespace tilewright::puzzlescript

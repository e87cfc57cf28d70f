#include "core/craft/positiongraph.h"

#include "core/statetree.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright {

PositionGraph::PositionGraph(const Positions& positions, int mostPositions, const std::stop_token& stop)
{
    std::vector<Positions::Word> next = positions.start();
    StateTree seen(next.size());
    seen.add(next);
    for (; m_expanded < std::min(seen.size(), mostPositions) && !stop.stop_requested(); ++m_expanded) {
        const int distance = positions.apparentDistance(seen[m_expanded]);
        if (distance == 0) {
            m_wins.push_back(m_expanded);
            continue;
        }
        for (const char letter : positions.moves()) {
            std::ranges::copy(seen[m_expanded], next.begin());
            const Positions::Step step = positions.step(next, letter);
            if (step == Positions::Step::Blocked)
                continue;
            const auto [to, isNew] = step == Positions::Step::Made ? seen.add(next) : std::pair(-1, false);
            if (isNew) {
                m_arrivals.push_back(static_cast<int>(m_moves.size()));
                m_depths.push_back(m_depths[m_expanded] + 1);
            }
            m_moves.push_back({m_expanded, to, letter, positions.apparentDistance(next) < distance});
        }
    }
}

std::vector<std::string> PositionGraph::shortestSolutions(size_t most) const
{
    if (m_wins.empty())
        return {};
    constexpr int offTheWay = -2;
    constexpr int won = -1;
    std::vector<int> onward(m_depths.size(), offTheWay);
    for (const int win : m_wins)
        onward[win] = m_depths[win] == m_depths[m_wins.front()] ? won : offTheWay;

    std::vector<std::string> solutions;
    for (int i = static_cast<int>(m_moves.size()) - 1; i >= 0; --i) {
        const Move& move = m_moves[i];
        if (move.to < 0 || onward[move.to] == offTheWay || m_depths[move.to] != m_depths[move.from] + 1)
            continue;
        // A position's first way on is part of the solution that is built for a move into it.
        const bool branches = onward[move.from] != offTheWay || move.from == 0;
        if (onward[move.from] == offTheWay)
            onward[move.from] = i;
        if (!branches)
            continue;
        if (solutions.size() == most)
            return {};
        std::string& solution = solutions.emplace_back(pathTo(move.from));
        for (int step = i; step != won; step = onward[m_moves[step].to])
            solution += m_moves[step].letter;
    }
    return solutions;
}

std::vector<std::string> PositionGraph::temptingMistakes(std::string_view solution, size_t most) const
{
    std::vector<bool> winnable(m_depths.size());
    for (const int win : m_wins)
        winnable[win] = true;
    int position = 0;
    for (const char letter : lowerCase(solution)) {
        winnable[position] = true;
        const auto moves = std::ranges::equal_range(m_moves, position, {}, &Move::from);
        const auto move = std::ranges::find(moves, letter, &Move::letter);
        if (move == moves.end() || move->to < 0)
            break;
        position = move->to;
    }
    spreadBackwards(winnable);
    std::vector<bool> hopeful = winnable;
    // Nothing is known of the positions at the edge of the graph.
    std::fill(hopeful.begin() + m_expanded, hopeful.end(), true);
    spreadBackwards(hopeful);

    std::vector<std::string> mistakes;
    for (const Move& move : m_moves) {
        if (mistakes.size() < most && move.tempts && winnable[move.from] &&
            (move.to < 0 || !hopeful[move.to]))
            mistakes.push_back(pathTo(move.from) + move.letter);
    }
    return mistakes;
}

std::string PositionGraph::pathTo(int position) const
{
    std::string path;
    for (; position > 0; position = m_moves[m_arrivals[position]].from)
        path += m_moves[m_arrivals[position]].letter;
    std::ranges::reverse(path);
    return path;
}

void PositionGraph::spreadBackwards(std::vector<bool>& marked) const
{
    std::vector<std::vector<int>> sources(marked.size());
    for (const Move& move : m_moves) {
        if (move.to >= 0)
            sources[move.to].push_back(move.from);
    }
    std::vector<int> queue;
    for (int i = 0; i < std::ssize(marked); ++i) {
        if (marked[i])
            queue.push_back(i);
    }
    for (size_t next = 0; next < queue.size(); ++next) {
        for (const int source : sources[queue[next]]) {
            if (!marked[source]) {
                marked[source] = true;
                queue.push_back(source);
            }
        }
    }
}

} // namespace tilewright

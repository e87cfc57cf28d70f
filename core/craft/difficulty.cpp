#include "core/craft/difficulty.h"

#include "core/statetree.h"
#include "core/text.h"

#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

namespace tilewright {
namespace {

// The weights were fitted with these limits, so a change to either needs a new fit.
constexpr int mostGreedyPositions = 3000;
constexpr int mostNearPositions = 4000;

int greedyEffortOf(const Positions& positions)
{
    std::vector<Positions::Word> next = positions.start();
    StateTree seen(next.size());
    using Ranked = std::pair<int, int>;
    std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> open;
    open.emplace(positions.apparentDistance(next), seen.add(next).first);
    int tried = 0;
    for (; !open.empty() && open.top().first > 0 && tried < mostGreedyPositions; ++tried) {
        const int from = open.top().second;
        open.pop();
        for (const char letter : positions.moves()) {
            std::ranges::copy(seen[from], next.begin());
            if (positions.step(next, letter) == Positions::Step::Made && seen.add(next).second)
                open.emplace(positions.apparentDistance(next), seen.size() - 1);
        }
    }
    return tried;
}

/// The positions that are fewest moves from a solution, and which of them lead back to it.
class Surroundings
{
public:
    Surroundings(const Positions& positions, std::string_view solution) : m_seen(positions.start().size())
    {
        std::vector<Positions::Word> next = positions.start();
        m_seen.add(next);
        for (const char letter : solution) {
            positions.step(next, letter);
            m_seen.add(next);
        }
        m_onSolution = m_seen.size();
        explore(positions);
        markAlive();
    }

    void countInto(Hardships& hardships) const
    {
        hardships.alive = static_cast<int>(std::count(m_alive.begin(), m_alive.begin() + m_expanded, true));
        hardships.dead = m_expanded - hardships.alive;
        hardships.traps = m_losingMoves;
        for (const Move& move : m_moves)
            hardships.traps += isBeforeWin(move.from) && !m_alive[move.to] ? 1 : 0;
    }

private:
    struct Move
    {
        int from = 0;
        int to = 0;
        /// The move before this one with the same end, or -1.
        int sibling = -1;
    };

    bool isBeforeWin(int index) const { return index < m_onSolution - 1; }

    void explore(const Positions& positions)
    {
        std::vector<Positions::Word> next(m_seen[0].size());
        for (; m_expanded < std::min(m_seen.size(), mostNearPositions); ++m_expanded) {
            m_alive.push_back(m_expanded < m_onSolution);
            if (positions.apparentDistance(m_seen[m_expanded]) == 0) {
                m_alive.back() = true;
                continue;
            }
            for (const char letter : positions.moves()) {
                std::ranges::copy(m_seen[m_expanded], next.begin());
                const Positions::Step step = positions.step(next, letter);
                m_losingMoves += step == Positions::Step::Losing && isBeforeWin(m_expanded) ? 1 : 0;
                if (step == Positions::Step::Made)
                    m_moves.push_back({m_expanded, m_seen.add(next).first});
            }
        }
        for (int i = m_expanded; i < m_seen.size(); ++i)
            m_alive.push_back(i < m_onSolution || positions.apparentDistance(m_seen[i]) == 0);
    }

    void markAlive()
    {
        std::vector<int> lastMoveTo(m_seen.size(), -1);
        for (int i = 0; i < std::ssize(m_moves); ++i)
            m_moves[i].sibling = std::exchange(lastMoveTo[m_moves[i].to], i);
        std::vector<int> queue;
        for (int i = 0; i < m_seen.size(); ++i) {
            if (m_alive[i])
                queue.push_back(i);
        }
        for (size_t next = 0; next < queue.size(); ++next) {
            for (int i = lastMoveTo[queue[next]]; i >= 0; i = m_moves[i].sibling) {
                if (!m_alive[m_moves[i].from]) {
                    m_alive[m_moves[i].from] = true;
                    queue.push_back(m_moves[i].from);
                }
            }
        }
    }

    /// Those of the solution come first.
    StateTree m_seen;
    int m_onSolution = 0;
    int m_expanded = 0;
    int m_losingMoves = 0;
    std::vector<Move> m_moves;
    std::vector<bool> m_alive;
};

} // namespace

GameInfo withDifficulty(GameInfo info)
{
    if (std::ranges::count(info.metrics, "difficulty", &MetricInfo::name) > 0)
        return info;
    info.difficultyMetric = static_cast<int>(info.metrics.size());
    info.metrics.push_back({"difficulty", "Difficulty",
                            "How hard it is, from 0 to 100. It is fitted to people's results in Sokoban only",
                            "difficulty", "difficulty"});
    return info;
}

std::array<double, 4> Hardships::terms() const
{
    // Room for error makes a level easier, but a level is not harder for being tiny.
    constexpr double fewPositions = 200;
    return {std::log1p(turns), std::log1p(greedyEffort), std::log1p(traps), std::log1p(alive / fewPositions)};
}

Hardships hardshipsOf(const Positions& positions, std::string_view solution)
{
    const std::string moves = lowerCase(solution);
    Hardships hardships{.greedyEffort = greedyEffortOf(positions)};
    for (size_t i = 1; i < moves.size(); ++i)
        hardships.turns += moves[i] != moves[i - 1] ? 1 : 0;
    Surroundings(positions, moves).countInto(hardships);
    return hardships;
}

double difficultyOf(const Hardships& hardships)
{
    // A least-squares fit to the log-odds of failure on SokobanOnline.com, as collected by Chu, Zheng and Fan
    // (2025). tests/core/difficultytest.cpp repeats it.
    constexpr std::array weights{0.171, 0.193, 0.284, -0.300};
    constexpr double pointsPerLogOdds = 30;
    const double sum = std::inner_product(weights.begin(), weights.end(), hardships.terms().begin(), 0.0);
    return difficultyBounds.clamp(std::round(pointsPerLogOdds * sum));
}

int setbacksOf(const Positions& positions, std::string_view solution)
{
    std::vector<Positions::Word> position = positions.start();
    int distance = positions.apparentDistance(position);
    bool wasRising = false;
    int setbacks = 0;
    for (const char letter : lowerCase(solution)) {
        positions.step(position, letter);
        const int before = std::exchange(distance, positions.apparentDistance(position));
        setbacks += distance > before && !wasRising ? 1 : 0;
        wasRising = distance > before;
    }
    return setbacks;
}

} // namespace tilewright

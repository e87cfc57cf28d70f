#include "games/sokoban/sokobanpositions.h"

#include "games/sokoban/depth.h"
#include "games/sokoban/matching.h"
#include "games/sokoban/sokoban.h"

namespace tilewright::sokoban {

SokobanPositions::SokobanPositions(const Level& level) : m_level(level.framed(Wall)), m_live(m_level.size())
{
    for (const Cell goal : m_level.where(hasGoal)) {
        m_goals.push_back(m_level.indexOf(goal));
        const Grid<int>& pushes = m_pushes.emplace_back(lonePushesTo(m_level, goal));
        for (int i = 0; i < m_live.area(); ++i)
            m_live[i] |= pushes[i] != Matching::forbidden ? 1 : 0;
    }
}

std::vector<Positions::Word> SokobanPositions::start() const
{
    std::vector<Word> position{static_cast<Word>(m_level.indexOf(m_level.where(hasPlayer).front()))};
    for (const Cell crate : m_level.where(hasCrate))
        position.push_back(m_level.indexOf(crate));
    return position;
}

Positions::Step SokobanPositions::step(std::span<Word> position, char letter) const
{
    const Cell way = directionSteps[directionOf(letter).value_or(0)];
    const int offset = way.y * m_level.width() + way.x;
    const int next = static_cast<int>(position.front()) + offset;
    const std::span<Word> crates = position.subspan(1);
    const auto crate = std::ranges::find(crates, static_cast<Word>(next));
    const bool pushes = crate != crates.end();
    if (m_level[next] == Wall ||
        (pushes && (m_level[next + offset] == Wall ||
                    std::ranges::count(crates, static_cast<Word>(next + offset)) > 0)))
        return Step::Blocked;
    position.front() = next;
    if (!pushes)
        return Step::Made;
    *crate = next + offset;
    std::ranges::sort(crates);
    return m_live[next + offset] != 0 ? Step::Made : Step::Losing;
}

int SokobanPositions::apparentDistance(std::span<const Word> position) const
{
    // A goal that a crate cannot get to seems only far away.
    static constexpr int farthest = 12;
    const std::span<const Word> crates = position.subspan(1);
    m_emptyGoals.clear();
    for (int goal = 0; goal < std::ssize(m_goals); ++goal) {
        if (!std::ranges::binary_search(crates, m_goals[goal]))
            m_emptyGoals.push_back(goal);
    }
    m_looseCrates.clear();
    std::ranges::set_difference(crates, m_goals, std::back_inserter(m_looseCrates));
    return greedyPairingCost(m_looseCrates, m_emptyGoals, [this](Word crate, int goal) {
        return std::min<int>(farthest, m_pushes[goal][static_cast<int>(crate)]);
    });
}

} // namespace tilewright::sokoban

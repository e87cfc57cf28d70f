#pragma once

#include "games/defined/board.h"

namespace tilewright::defined {

/// Tells when a crate has been pushed to where it can never cover anything, and there is none to spare.
class CrateLosses
{
public:
    /// One that never tells of any.
    CrateLosses() = default;

    explicit CrateLosses(const Board& board)
    {
        const std::vector<Goal>& goals = board.definition().goals;
        const auto cover = std::ranges::find(goals, Goal::Kind::Cover, &Goal::kind);
        m_goal = static_cast<int>(cover - goals.begin());
        if (cover != goals.end() && board.cratesIn(board.start()).size() == board.placesOfGoal(m_goal).size())
            m_dead = board.deadPlaces(m_goal);
    }

    bool isLost(const Board& board, Board::ConstState state) const
    {
        return !m_dead.empty() && Board::poseIn(state).goal <= m_goal &&
               std::ranges::any_of(board.cratesIn(state),
                                   [this](Board::Word place) { return m_dead[place] != 0; });
    }

private:
    int m_goal = 0;
    std::vector<std::uint8_t> m_dead;
};

} // namespace tilewright::defined

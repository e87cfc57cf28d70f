#pragma once

#include "core/craft/positions.h"
#include "games/puzzlescript/solving/distance.h"
#include "games/puzzlescript/solving/statespace.h"

namespace tilewright::puzzlescript {

/// A position is the number of a state.
class SpacePositions : public Positions
{
public:
    SpacePositions(Machine started, bool isWon)
        : m_guess(started.program())
        , m_space(std::move(started))
        , m_workLimit(m_space.machine().work() + mostWork)
        , m_distances{isWon ? 0 : m_guess(m_space.machine().board())}
    {}

    std::vector<Word> start() const override { return {0}; }
    std::string_view moves() const override { return m_space.moves(); }
    int apparentDistance(std::span<const Word> position) const override { return m_distances[position[0]]; }

    Step step(std::span<Word> position, char letter) const override
    {
        const int from = static_cast<int>(position[0]);
        if (m_space.machine().work() > m_workLimit)
            return Step::Blocked;
        const auto [outcome, state, isNew] = m_space.step(from, letter);
        if (outcome != Outcome::Played && outcome != Outcome::Won)
            return Step::Losing;
        if (isNew)
            m_distances.push_back(outcome == Outcome::Won ? 0 : m_guess(m_space.machine().board()));
        position[0] = state;
        return state == from ? Step::Blocked : Step::Made;
    }

private:
    /// A second or two. In a game that needs more, a rating rests on fewer positions.
    static constexpr std::int64_t mostWork = 400'000'000;

    mutable DistanceGuess m_guess;
    mutable StateSpace m_space;
    std::int64_t m_workLimit;
    mutable std::vector<int> m_distances;
};

} // namespace tilewright::puzzlescript

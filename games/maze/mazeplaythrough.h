#pragma once

#include "core/playthrough.h"
#include "core/text.h"
#include "games/maze/maze.h"
#include "games/maze/paths.h"

namespace tilewright::maze {

/// A walk from one end of the longest path to the other.
class MazePlaythrough : public Playthrough
{
public:
    explicit MazePlaythrough(const Level& level) : m_level(level), m_way(longestPath(level, regionsOf(level)))
    {}

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<MazePlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override { return directionMove(input); }

    bool move(char letter) override
    {
        const auto direction = directionOf(letter);
        if (!direction || state() != State::Playing ||
            m_level.valueOr(player() + directionSteps[*direction], Solid) == Solid)
            return false;
        m_way.start = player() + directionSteps[*direction];
        return true;
    }

    State state() const override { return m_way.start == m_way.end ? State::Won : State::Playing; }
    Cell player() const override { return m_way.start; }
    Level view() const override { return m_level; }
    std::vector<Token> tokens() const override
    {
        return {{m_way.end, "maze/flag"}, {player(), "zelda/player"}};
    }
    std::string status() const override
    {
        return "The shortest way from the start is " + counted(m_way.steps, "step");
    }

    std::optional<std::string> finish(const Budget& /*budget*/, std::stop_token /*stop*/) const override
    {
        return wayBetween(m_level, player(), m_way.end);
    }

private:
    Level m_level;
    /// Its start moves with the player.
    Path m_way;
};

} // namespace tilewright::maze

#pragma once

#include "core/craft/positions.h"
#include "games/maze/maze.h"
#include "games/maze/paths.h"

namespace tilewright::maze {

/// A position is the walker's cell, on the way from one end of the longest path to the other.
class MazePositions : public Positions
{
public:
    explicit MazePositions(const Level& level) : m_level(level), m_way(longestPath(level, regionsOf(level)))
    {}

    std::vector<Word> start() const override { return {static_cast<Word>(m_level.indexOf(m_way.start))}; }

    Step step(std::span<Word> position, char letter) const override
    {
        const Cell next = cellIn(position) + directionSteps[directionOf(letter).value_or(0)];
        if (m_level.valueOr(next, Solid) == Solid)
            return Step::Blocked;
        position.front() = m_level.indexOf(next);
        return Step::Made;
    }

    int apparentDistance(std::span<const Word> position) const override
    {
        return stepsToNearest(cellIn(position), {&m_way.end, 1});
    }

private:
    Cell cellIn(std::span<const Word> position) const
    {
        return m_level.cellAt(static_cast<int>(position.front()));
    }

    const Level& m_level;
    Path m_way;
};

} // namespace tilewright::maze

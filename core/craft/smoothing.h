#pragma once

#include "core/craft/survey.h"
#include "core/game.h"
#include "core/sketch.h"

namespace tilewright {

/// Finds the speckle in a playable level: bits of wall and floor too small to belong to any room. It offers
/// edits, which only the solver can approve. None touches a lock, an object, or a cell of the solution.
class Speckle
{
public:
    Speckle(const Game& game, const CheckedLevel& playable, const Locks& locks);

    /// The level with what lies away from all play evened out, into solid wall or open space.
    Level withBackgroundEvened() const;

    /// How many nooks and specks there are beyond those that a level of this size can bear. The rest are
    /// left, since a level with no false lead gives its answer away.
    int excess() const;
    /// Dead ends of one cell, in the wall of a room.
    const std::vector<Cell>& nooks() const { return m_nooks; }
    /// Walls of one or two cells that stand free.
    const std::vector<std::vector<Cell>>& specks() const { return m_specks; }

private:
    bool isWall(const Level& level, Cell cell) const
    {
        return !level.contains(cell) || holds(m_walls, level[cell]);
    }
    bool mayChange(Cell cell) const;
    std::vector<Cell> neighbours(Cell cell, bool walls) const;
    void findNooks();
    void findSpecks();

    const Game& m_game;
    const Level& m_level;
    const Locks& m_locks;
    TileMask m_walls;
    LevelSurvey m_survey;
    Grid<std::uint8_t> m_solution;
    std::vector<Cell> m_nooks;
    std::vector<std::vector<Cell>> m_specks;
};

} // namespace tilewright

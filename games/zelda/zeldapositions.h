#pragma once

#include "core/craft/positions.h"
#include "games/zelda/zelda.h"
#include "games/zelda/zeldaplaythrough.h"

namespace tilewright::zelda {

/// A position is the player's cell, and whether the key is held.
class ZeldaPositions : public Positions
{
public:
    using LockedDoor = ZeldaPlaythrough::LockedDoor;

    explicit ZeldaPositions(const Level& level, LockedDoor door = LockedDoor::Blocks)
        : m_level(level)
        , m_door(door)
        , m_keys(level.find(Key))
        , m_doors(level.find(Door))
    {}

    std::vector<Word> start() const override
    {
        return {static_cast<Word>(m_level.indexOf(m_level.find(Player).front())), 0};
    }

    Step step(std::span<Word> position, char letter) const override
    {
        const Cell next =
            m_level.cellAt(static_cast<int>(position[0])) + directionSteps[directionOf(letter).value_or(0)];
        const Tile tile = m_level.valueOr(next, Wall);
        if (tile == Wall || (tile == Door && position[1] == 0 && m_door == LockedDoor::Blocks))
            return Step::Blocked;
        position[0] = m_level.indexOf(next);
        position[1] |= tile == Key ? 1 : 0;
        return Step::Made;
    }

    int apparentDistance(std::span<const Word> position) const override
    {
        const Cell player = m_level.cellAt(static_cast<int>(position[0]));
        return position[1] == 0          ? m_level.area() + stepsToNearest(player, m_keys)
               : m_level[player] == Door ? 0
                                         : stepsToNearest(player, m_doors);
    }

private:
    const Level& m_level;
    LockedDoor m_door;
    std::vector<Cell> m_keys;
    std::vector<Cell> m_doors;
};

} // namespace tilewright::zelda

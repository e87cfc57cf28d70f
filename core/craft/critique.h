#pragma once

#include "core/game.h"
#include "core/sketch.h"

namespace tilewright {

/// One thing that a designer may want to know of a puzzle, in a sentence and on the grid.
struct Remark
{
    enum class Topic { Clutter, UnusedFloor, DeadCells, Mistakes, SecondWay };

    std::string sentence;
    std::vector<Cell> cells;
    std::vector<std::vector<Cell>> routes;
};

/// False for dead cells in a game without crates, and for all topics in one that has no `difficulty`.
bool hasTopic(const Game& game, Remark::Topic topic);

/// The game must have the topic. docs/craft.md says how each remark is found.
Remark remarkOn(Remark::Topic topic, const Game& game, const CheckedLevel& playable, const Locks& locks,
                const std::stop_token& stop);

} // namespace tilewright

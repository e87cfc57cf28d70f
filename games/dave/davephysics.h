#pragma once

#include "core/level.h"

namespace tilewright::dave {

/// The actions, in the order that the search tries them. The order decides which shortest solution is found,
/// and so the `jumps` metric.
inline constexpr std::string_view actions = ".rlj";

struct Body
{
    Cell cell;
    /// Above 1 the player rises, at 1 hangs, at 0 falls.
    int air = 0;
    bool hasKey = false;
};

bool standsOnGround(const Level& level, Cell cell);

/// One action, then physics. Nothing if the action is not allowed. The step may end on a spike.
std::optional<Body> step(const Level& level, Body body, char action);

struct Exploration
{
    /// The first shortest way to the key and then the door.
    std::optional<std::string> solution;
    /// Non-zero for each cell in which a step can end.
    Grid<std::uint8_t> touched;
    int states = 0;
};

/// Searches breadth first through every state that can be reached alive.
Exploration explore(const Level& level, Body start);

} // namespace tilewright::dave

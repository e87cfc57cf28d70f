#pragma once

#include "games/puzzlescript/language/program.h"

namespace tilewright::puzzlescript {

/// What happens when a solution is played.
struct Trace
{
    Trace(const Program& program, const Grid<int>& cells, std::string_view solution);

    /// Non-zero for each cell whose objects some move changes.
    Grid<std::uint8_t> touched;
    /// The moves that change anything but the player.
    int events = 0;
    /// Non-zero for each cell that loses an object as written, if the level starts and a turn passes without
    /// input.
    Grid<std::uint8_t> restless;
    /// The lines of the rules that take effect, in order.
    std::vector<int> ruleLines;
};

} // namespace tilewright::puzzlescript

#pragma once

#include "games/puzzlescript/engine/machine.h"

namespace tilewright::tests {

/// The parts of a small PuzzleScript game. Its objects are Player, Wall, Crate and Ball on one layer, Target
/// and Ice under them, and Mark over them. '|' separates the lines of the levels, and ';' the other lines.
struct ScriptParts
{
    std::string rules;
    std::string levels = "P.";
    std::string win;
    std::string prelude;
    std::string legend;
    std::string objects;
    std::string layers;

    std::string text() const;
};

/// The line of a text that starts like this, counted from 1.
int lineOf(const std::string& text, std::string_view start);

inline const ScriptParts scriptedSokoban{.rules = "[ > Player | Crate ] -> [ > Player | > Crate ]",
                                         .levels = "######|#P*.O#|#....#|######",
                                         .win = "all Target on Crate"};

} // namespace tilewright::tests

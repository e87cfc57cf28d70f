#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::sokoban {

/// The text format of Sokoban programs: boards enclosed by walls, with titles and notes between them.
const LevelFormat& xsbFormat();

/// The same, but it also writes the solver's solution for a level that came without one.
const LevelFormat& sokFormat();

/// A level as Sokoban programs expect it: with spaces for floor, and a wall round it.
std::vector<std::string> boardRows(const Game& game, const Level& level);

} // namespace tilewright::sokoban

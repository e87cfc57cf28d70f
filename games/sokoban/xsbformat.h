#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::sokoban {

/// The text format of Sokoban programs: boards enclosed by walls, with titles and notes between them.
const LevelFormat& xsbFormat();

} // namespace tilewright::sokoban

#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::garden {

/// Reads the level.xml of the game Juicy Match as boards. docs/boards.md gives the mapping.
const LevelFormat& juicyMatchFormat();

} // namespace tilewright::garden

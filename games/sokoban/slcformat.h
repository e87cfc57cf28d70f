#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::sokoban {

/// The XML in which many Sokoban collections come.
const LevelFormat& slcFormat();

} // namespace tilewright::sokoban

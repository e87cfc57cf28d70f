#pragma once

#include "core/formats/levelformat.h"

namespace tilewright {

/// One JSON object a line: what --json prints.
const LevelFormat& jsonLinesFormat();

} // namespace tilewright

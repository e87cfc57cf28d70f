#pragma once

#include "core/sketch.h"
#include "games/mario/tilerules.h"

namespace tilewright::mario {

/// Opens a way to the last column by adding and removing as few free blocks as it can. Nothing if the locks
/// leave no way.
std::optional<Level> openWay(const Sketch& sketch, Rules rules);

} // namespace tilewright::mario

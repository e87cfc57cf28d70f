#pragma once

#include "core/sketch.h"
#include "games/defined/definition.h"

namespace tilewright::defined {

/// Whether a requirement says that the tile on this cell must stand on something that is not there.
bool lacksFooting(const Definition& definition, const Level& level, Cell cell);

/// Lets what lacks footing sink through free floor. What may stand on itself, as a ladder may, grows down
/// instead.
Level settled(const Definition& definition, const Sketch& sketch);

} // namespace tilewright::defined

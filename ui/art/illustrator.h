#pragma once

#include "core/formats/exporting.h"

namespace tilewright::ui {

/// Draws exports with the games' own art.
const Illustrator& illustrator();

} // namespace tilewright::ui

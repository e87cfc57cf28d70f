#pragma once

#include "core/game.h"

namespace tilewright::ui {

/// renderSheet() as SVG, in which each tile is drawn once and then referred to. `titles` has one for each
/// level, or none. Throws InputError if it would be too large.
std::string svgSheet(const Game& game, std::span<const CheckedLevel> levels,
                     std::span<const std::string> titles, int tileSize, int columns);

} // namespace tilewright::ui

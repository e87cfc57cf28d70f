#pragma once

#include "core/stage.h"
#include "ui/art/tileart.h"

namespace tilewright::ui {

/// A stage's level with its heat, pieces and marks, at so many pixels a tile.
QImage renderStage(const TileArt& art, const Stage& stage, int pixels);

} // namespace tilewright::ui

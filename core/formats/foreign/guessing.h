#pragma once

#include "core/game.h"

namespace tilewright {

/// The tile that some descriptions suggest, such as "PlayerStart" or "solid". Earlier ones count for more.
std::optional<Tile> tileSuggestedBy(const Game& game, std::span<const std::string> descriptions);

} // namespace tilewright

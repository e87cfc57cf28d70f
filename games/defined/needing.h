#pragma once

#include "games/defined/definition.h"

namespace tilewright::defined {

TileMask needableTilesOf(const Definition& definition);

/// What helps the player, such as a ladder or a key, is needed if the level cannot be won with it taken away.
/// What lies in the way, such as a door or an item, is needed if the level cannot be won without touching it.
bool isNeeded(const Definition& definition, const Level& playable, Tile tile, const Budget& budget,
              const std::stop_token& stop);

} // namespace tilewright::defined

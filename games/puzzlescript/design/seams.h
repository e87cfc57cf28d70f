#pragma once

#include "core/random.h"
#include "games/puzzlescript/design/looks.h"

namespace tilewright::puzzlescript {

/// Brings a level to another size by doubling or dropping whole rows and columns, those first that show
/// least. Pieces on a line that is dropped are lost.
Level resized(Level level, Size size, const TileSet& tiles, const Looks& looks, Random& random);

} // namespace tilewright::puzzlescript

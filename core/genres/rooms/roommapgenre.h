#pragma once

#include "core/genres/genre.h"

namespace tilewright {

/// Maps of equal rooms: dungeons, and platformers cut into screens. Its games derive from RoomGame.
const Genre& roomMapGenre();

} // namespace tilewright

#pragma once

#include "core/request.h"

namespace tilewright {

/// The things that levels of a game can do without, in the order in which a pack should bring them in. Each
/// is a set of tiles that go together, as a key and its door. What the request locks, needs, forbids or
/// counts is left out.
std::vector<TileMask> mechanicsOf(const Game& game, const Request& request);

TileMask tilesPresentIn(const Level& level);

} // namespace tilewright

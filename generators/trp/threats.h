#pragma once

#include "core/sketch.h"
#include "generators/trp/kit.h"
#include "generators/trp/playlog.h"

namespace tilewright::trp {

/// Puts back the causes of about the share `e` of the deaths, outside the sketch's locks: an enemy takes its
/// cell, and a fall digs a pit up to the open cells. It takes more or fewer where the game's count rules
/// demand that. Returns the cells that it changed.
std::vector<Cell> placeThreats(const Game& game, const Kit& kit, const DeathCounts& deaths, double e,
                               Cell start, Sketch& sketch, Random& random);

} // namespace tilewright::trp

#pragma once

#include "games/sokoban/large/warehouse.h"

namespace tilewright::sokoban {

/// A solution with as few moves or fewer. Each crate in turn gets the best way and timing that the other
/// crates' pushes leave it, until that gains nothing or the effort is spent.
std::string shortened(const Warehouse& warehouse, std::string moves, Effort& effort);

} // namespace tilewright::sokoban

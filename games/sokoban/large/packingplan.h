#pragma once

#include "games/sokoban/large/deadlocks.h"

namespace tilewright::sokoban {

/// An order in which a side can fill its destinations without shutting any off. Each stage lists the spots
/// that hold crates by then. A stage adds crates in any order, or moves one on from where it was parked. The
/// last stage is the destinations.
using PackingPlan = std::vector<Spots>;

/// A layer is all the crates that could be the last to arrive. `AtOnce` is no plan at all, which is best
/// where the others mislead.
enum class Packing { OneByOne, InLayers, AtOnce };

/// Works backwards from the destinations, and lets a crate vanish once it can be taken to where one began.
/// `reverse` is for the other side. The plan is a guide, and may be impossible.
PackingPlan planPacking(const Warehouse& warehouse, Side side, Packing packing, Deadlocks& reverse,
                        Effort& effort);

} // namespace tilewright::sokoban

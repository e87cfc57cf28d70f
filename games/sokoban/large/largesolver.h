#pragma once

#include "games/sokoban/large/warehouse.h"
#include "games/sokoban/searchgraph.h"

namespace tilewright::sokoban {

struct PushSearch
{
    SearchEnd end = SearchEnd::GaveUp;
    std::vector<Push> pushes;
};

/// Finds any solution of a level that is too large to search through. Several feature searches take turns,
/// from both ends, until two meet.
PushSearch searchByFeatures(const Warehouse& warehouse, Effort& effort);

} // namespace tilewright::sokoban

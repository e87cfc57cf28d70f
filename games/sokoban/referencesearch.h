#pragma once

#include "core/analysis.h"
#include "core/level.h"

namespace tilewright::sokoban {

struct ReferenceResult
{
    Verdict verdict = Verdict::Unknown;
    int moves = 0;
    std::int64_t states = 0;
};

/// The baseline that `bench` measures the solver against: breadth-first search, one move at a time, that
/// prunes dead squares and nothing else. It gives up after `stateLimit` states, or if the level has over 128
/// cells with its guard column.
ReferenceResult referenceSearch(const Level& level, std::int64_t stateLimit);

} // namespace tilewright::sokoban

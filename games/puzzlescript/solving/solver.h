#pragma once

#include "core/analysis.h"
#include "games/puzzlescript/engine/machine.h"

#include <stop_token>

namespace tilewright::puzzlescript {

/// A budget of N nodes also allows N times this much memory and work, so that it bounds both.
inline constexpr int bytesPerNode = 256;
inline constexpr int workPerNode = 4000;

struct Search
{
    /// Without metrics.
    Analysis analysis;
    std::int64_t moves = 0;
};

/// Why no search can prove anything about this game's levels, if none can.
std::optional<std::string> whyUndecidable(const Program& program);

/// Searches from a machine that has been started: breadth first, and then best first if the budget accepts
/// that.
Search solveFrom(const Machine& machine, const Budget& budget, std::stop_token stop = {});
Search solveLevel(const Program& program, const Grid<int>& cells, const Budget& budget,
                  std::stop_token stop = {});

} // namespace tilewright::puzzlescript

#pragma once

#include "core/analysis.h"
#include "core/level.h"

#include <stop_token>

namespace tilewright::sokoban {

/// Decides a level that keeps the count rules. Fills in everything but the metrics and the signature.
Analysis findSolution(const Level& level, const Budget& budget, const std::stop_token& stop);

} // namespace tilewright::sokoban

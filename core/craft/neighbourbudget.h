#pragma once

#include "core/analysis.h"

#include <algorithm>

namespace tilewright {

/// For a level that is a small edit away from one with this analysis. It is about as hard to solve.
inline Budget budgetForNeighbourOf(const Analysis& known)
{
    return {std::clamp(4 * known.nodes, Budget::quick().nodes, Budget::normal().nodes), false};
}

} // namespace tilewright

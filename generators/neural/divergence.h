#pragma once

#include "core/error.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace tilewright::neural {

/// For weights that are about to replace a checkpoint, which could not be read back with such values in it.
inline void requireFinite(std::span<const float> weights)
{
    if (!std::ranges::all_of(weights, [](float weight) { return std::isfinite(weight); }))
        throw InputError("training diverged, and its last checkpoint is kept; try a lower learning rate");
}

} // namespace tilewright::neural

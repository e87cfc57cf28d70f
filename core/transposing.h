#pragma once

#include "core/level.h"

namespace tilewright {

/// With its rows as columns.
inline Level transposed(const Level& level)
{
    Level turned({level.height(), level.width()});
    for (int i = 0; i < turned.area(); ++i)
        turned[i] = level[Cell{i / turned.width(), i % turned.width()}];
    return turned;
}

} // namespace tilewright

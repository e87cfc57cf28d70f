#pragma once

#include "core/generator.h"

#include <atomic>

namespace tilewright {

/// What putting one tile on one cell would do to a level.
struct Forecast
{
    enum class Effect { Same, Easier, Harder, Unplayable, Mends, Undecided };

    Cell cell;
    Effect effect = Effect::Same;
    /// Of the level as it would be.
    Analysis analysis;
};

/// Tries the tile on each cell where drawing it changes the level, always going on with the cell nearest to
/// `focus`, which may move meanwhile. `now` is the sketch's own analysis. `deliver` is called from any
/// thread, but one at a time.
void forecast(const Game& game, const Sketch& sketch, const Analysis& now, Tile tile,
              const std::atomic<Cell>& focus, const ExecutionContext& execution,
              const std::function<void(const Forecast&)>& deliver);

} // namespace tilewright

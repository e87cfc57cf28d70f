#pragma once

#include "generators/trp/kit.h"
#include "generators/trp/playlog.h"

#include <functional>

namespace tilewright::trp {

/// The solver's solution as a playthrough. Every cell that changes on the way counts as visited.
PlayLog followSolver(const Game& game, const Level& level, const std::stop_token& stop);

/// Plays a level that keeps the count rules. The same `number` gives the same playthrough. `onProgress` is
/// told the share of the way that is done. Nothing if cancelled.
std::optional<PlayLog> playThrough(const Game& game, const Level& level, const SearchKit& kit, int number,
                                   const std::stop_token& stop,
                                   const std::function<void(double)>& onProgress = {});

} // namespace tilewright::trp

#pragma once

#include "core/generator.h"

namespace tilewright::elites {

/// Runs MAP-Elites over two metrics, in a game that has a style. It breeds from `seeds` and from fresh
/// levels, within the request's locks and restrictions. Each time that a search ends, `deliver` is given the
/// tidy levels of its archive, best first, from any thread but one at a time.
void explore(const Game& game, const Request& request, std::array<int, 2> axes, std::span<const Level> seeds,
             const ExecutionContext& execution,
             const std::function<void(const std::vector<CheckedLevel>&)>& deliver);

} // namespace tilewright::elites

#pragma once

#include "core/pipeline/suggestion.h"

namespace tilewright {

/// The `count` playable levels of a pool that are least like each other in their tiles and, in a puzzle, in
/// where the player goes and what the player does. If it is cancelled, the first ones fill the list.
std::vector<Suggestion> mostVaried(const Game& game, std::vector<Suggestion> pool, size_t count,
                                   const std::stop_token& stop);

} // namespace tilewright

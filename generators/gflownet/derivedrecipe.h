#pragma once

#include "core/game.h"

namespace tilewright::gflownet {

/// The sizes, controls and clusters for a game with a rule summary, as YAML.
std::string recipeChangesFor(const Game& game);

} // namespace tilewright::gflownet

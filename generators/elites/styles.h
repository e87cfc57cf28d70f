#pragma once

#include "core/craft/levelstyle.h"
#include "core/game.h"
#include "core/request.h"

namespace tilewright::elites {

/// For a game that has a style: the one of its own levels, or else that of its kind of layout.
std::unique_ptr<LevelStyle> styleFor(const Game& game, const Request& request);

} // namespace tilewright::elites

#pragma once

#include "core/game.h"

namespace tilewright {

/// The metric that says how hard a level is: `difficulty` or, in a game without it, the first.
int hardnessMetric(const Game& game);

/// How much harder the second playable level is than the first. It is negative if it is easier, and zero if
/// no player would notice.
double hardnessGained(const Game& game, const Analysis& before, const Analysis& after);

/// From "Very easy" to "Very hard".
std::string_view difficultyWord(double difficulty);

} // namespace tilewright

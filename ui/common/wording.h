#pragma once

#include "core/game.h"

#include <QString>

/// Figures and messages, as a designer would say them.
namespace tilewright::ui {

/// "Harder", "Easier" or "As hard", for two playable levels.
QString compareHardness(const Game& game, const Analysis& before, const Analysis& after);
/// "Harder: difficulty 41 → 52, solution length 20 → 31".
QString describeChange(const Game& game, const Analysis& before, const Analysis& after);

/// A message of the command line, with "Crates 2 to 4" in place of "crates=2..4".
QString inScreenWords(const Game& game, QString message);

} // namespace tilewright::ui

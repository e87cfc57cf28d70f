#pragma once

#include "core/game.h"

#include <QString>

namespace tilewright::ui {

/// The texts that the Scripts page keeps for each game, in the user's data folder: the one that it shows, and
/// the last one that was typed, which opening another must not lose.
enum class Draft { Shown, Typed };

/// Empty if there is none.
QString readDraft(const Game& game, Draft draft);
/// Returns whether it could.
bool writeDraft(const Game& game, Draft draft, const std::string& text);

} // namespace tilewright::ui

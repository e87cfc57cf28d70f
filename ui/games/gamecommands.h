#pragma once

#include "ui/document/projectfiles.h"

namespace tilewright::ui {

/// Asks for a template and a place, writes the game's file, and starts a project for it.
/// Returns whether a game was made.
bool startNewGame(QWidget* window, const Registry& registry, ProjectFiles& files);

} // namespace tilewright::ui

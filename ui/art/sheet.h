#pragma once

#include "core/game.h"

#include <QImage>

#include <filesystem>

namespace tilewright::ui {

/// Levels side by side, with the route or the faults of those that have a verdict. Zero columns makes the
/// sheet about square. Throws InputError if the image would be too large.
QImage renderSheet(const Game& game, std::span<const CheckedLevel> levels, int tileSize, int columns);

/// Writes atomically. Throws InputError.
void writePng(const QImage& image, const std::filesystem::path& path);

} // namespace tilewright::ui

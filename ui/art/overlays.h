#pragma once

#include "core/craft/whatif.h"
#include "core/sketch.h"

class QPainter;

namespace tilewright::ui {

// Marks drawn over a level whose top left corner is at the painter's origin. Each has a shape of its own, so
// none relies on colour alone.

/// A line through the player's cells, with arrows. The steps before `travelled` are drawn faintly.
void paintRoute(QPainter& painter, std::span<const Cell> route, double tileSize, int travelled = 0);

/// A frame and an exclamation mark on each cell.
void paintFaults(QPainter& painter, std::span<const Cell> cells, double tileSize);

/// Hatching, an outline round each locked region, and a padlock on each cell that is large enough.
void paintLocks(QPainter& painter, const Locks& locks, double tileSize);

/// A tint and a diamond on each cell.
void paintMarks(QPainter& painter, std::span<const Cell> cells, double tileSize);

/// A tint, and a sign that tells the effect.
void paintForecast(QPainter& painter, Cell cell, Forecast::Effect effect, double tileSize);

/// Corner brackets on each cell.
void paintChanges(QPainter& painter, std::span<const Cell> cells, double tileSize);

} // namespace tilewright::ui

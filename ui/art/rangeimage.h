#pragma once

#include "research/evaluation/rangegrid.h"

#include <QImage>

namespace tilewright::ui {

/// The colour so far, from 0 to 1, along a gradient of evenly spaced stops.
QColor colourAlong(std::span<const QColor> stops, double share);

/// The colour of a heatmap cell, from 0 (few levels) to 1. Lightness rises steadily, so the order survives
/// greyscale print and colour blindness.
QColor heatColour(double intensity);

/// A labelled heatmap with logarithmic colour. It needs no display.
QImage renderRange(const Game& game, const RangeGrid& grid, const std::string& title);
/// The same with large lettering, for several in a row.
QImage renderSmallRange(const Game& game, const RangeGrid& grid, const std::string& title);

} // namespace tilewright::ui

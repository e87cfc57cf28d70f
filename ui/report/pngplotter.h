#pragma once

#include "research/papers/plotter.h"

namespace tilewright::ui {

/// Draws an evaluation's figures as PNG files.
const research::Plotter& pngPlotter();

} // namespace tilewright::ui

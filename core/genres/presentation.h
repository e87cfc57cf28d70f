#pragma once

#include "core/forwardmodel.h"

namespace tilewright {

/// How a genre's levels are shown. The defaults suit a small level.
struct Presentation
{
    /// What of a level is fitted into the canvas. One that is fitted by its height scrolls sideways, follows
    /// the player, and has an overview.
    enum class Fit { Whole, Height };
    /// How a level is made small: with whole pixels for each tile, scaled smoothly, or cut into bands that
    /// lie under each other.
    enum class Thumbnail { Sharp, Smooth, Bands };

    Fit fit = Fit::Whole;
    Thumbnail thumbnail = Thumbnail::Sharp;
    bool wallsCastShadows = false;
    /// Whether a new level that is previewed has its changed cells marked. Hundreds of marks would hide it.
    bool marksChanges = false;
    /// In pixels.
    int narrowestCard = 84;
    bool captionsEveryMetric = false;
    int stagesPerRow = 3;
    /// How long each move of a solution is shown.
    int replayMilliseconds = 170;
    /// What Space presses in real-time play.
    Buttons spaceButton = FireButton;
};

} // namespace tilewright

#pragma once

#include "core/level.h"

namespace tilewright {

/// What a method must know of a puzzle game, beyond its rules, to draw a level that looks like one.
struct LayoutHints
{
    enum class Ground { Rooms, Warehouse, Ledges, Ice, Maze };

    Ground ground = Ground::Rooms;
    /// How many cells a jump rises.
    int jumpHeight = 0;
    TileMask player = 0;
    /// What play leads to, of which a level has few: keys and exits.
    TileMask landmarks = 0;
    /// What is there to be collected, of which it has several.
    TileMask pickups = 0;
    /// Locked doors, which belong in gaps.
    TileMask barriers = 0;
    /// Enemies and hazards.
    TileMask threats = 0;
    TileMask crates = 0;
    /// Where crates must go.
    TileMask targets = 0;
    TileMask ladders = 0;
    /// Whatever else is worth scattering, such as snow on ice.
    TileMask extras = 0;
    /// Those that look wrong in mid-air.
    TileMask standing = 0;

    TileMask destinations() const { return landmarks | pickups | barriers | targets; }
};

} // namespace tilewright

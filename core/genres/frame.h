#pragma once

#include "core/example.h"
#include "core/request.h"

namespace tilewright {

// A level's frame is what all levels like some examples have: the wall round them, and the markers of their
// start and end.

TileMask markersOf(const Game& game);
/// The marker tiles that the sketch has locked in place, and that must therefore stand nowhere else.
TileMask pinnedMarkers(const Game& game, const Sketch& sketch);

/// Puts a tile on a cell and locks it, unless the cell is locked already or lies outside.
void pinTile(Sketch& sketch, Cell cell, Tile tile);
/// Pins a wall round the sketch, if every example has one.
void pinOuterWall(const Game& game, std::span<const Example> examples, Sketch& sketch);
/// The request's sketch. A level that is to be like it starts and ends where it does.
Sketch withMarkersKept(const Game& game, const Request& request);

} // namespace tilewright

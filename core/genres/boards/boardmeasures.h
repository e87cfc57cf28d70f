#pragma once

#include "core/genres/boards/board.h"
#include "core/sketch.h"

namespace tilewright::boards {

/// The whole grid, for a board without cells.
Bounds boundsOf(const Level& board);
Level cropped(const Level& board);
/// The board with all its cells empty.
Level shapeOf(const Level& board);
/// A board of the locked cells alone.
Level lockedPart(const Sketch& sketch);
/// The sketch with every place that is no cell locked.
Sketch withOutlineLocked(Sketch sketch);

int cellCount(const Level& board);
std::vector<Cell> cellsOf(const Level& board);
PieceCounts countPieces(const Level& board);
PieceCounts countLocked(const Sketch& sketch);
int coloursIn(const PieceCounts& counts);

/// The groups of two or more pieces of one colour.
int islands(const Level& board);

/// In how many places the shape and its mirror image differ.
int shapeAsymmetry(const Level& board, const Bounds& bounds, Flips mirror);

// These two are empty for a board on which they have nothing to count.

/// The share of the blockers whose mirror image is a blocker too.
std::optional<double> blockerSymmetry(const Level& board, Flips mirror);
/// The share of blockers among the cells beside blockers, counted once for each side.
std::optional<double> blockerClustering(const Level& board);

} // namespace tilewright::boards

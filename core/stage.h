#pragma once

#include "core/level.h"

namespace tilewright {

/// A picture of one step by which a method made a level.
struct Stage
{
    struct Piece
    {
        Cell origin;
        Size size;
    };
    enum class Tint { Cool, Warm };

    std::string title;
    std::string description;
    Level level;
    /// From 0 to 1 for each cell of the level, or empty.
    Grid<float> heat;
    Tint tint = Tint::Cool;
    std::vector<Piece> pieces;
    /// Cells to point out.
    std::vector<Cell> marks;
};

using Stages = std::vector<Stage>;

} // namespace tilewright

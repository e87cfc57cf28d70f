#pragma once

#include "core/genres/boards/board.h"
#include "core/target.h"

namespace tilewright::boards {

/// What targets say about the numbers of pieces.
struct CountLimits
{
    PieceCounts least{};
    PieceCounts most{};
    int fewestColours = 1;
    int mostColours = colourCount;

    static CountLimits of(const Game& game, const Targets& targets);

    /// The same, with room for some pieces that are there already.
    CountLimits holding(const PieceCounts& locked) const;

    /// Narrower limits, each with a fixed choice of colours and at least two pieces of one of them, within
    /// which the counts can add up to `cells`. Between them they cover all boards that can be started.
    std::vector<CountLimits> waysToFill(int cells) const;

    /// Why no board of so many cells that can be started has such counts, if none has.
    std::optional<std::string> problemWith(int cells) const;
};

/// Throws InputError if the targets' counts cannot all hold on a board of this shape.
void requireCountsToFit(const Game& game, const Level& shape, const Targets& targets);

} // namespace tilewright::boards

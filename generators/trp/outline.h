#pragma once

#include "core/genres/projection.h"
#include "generators/trp/kit.h"
#include "generators/trp/pieces.h"
#include "generators/trp/playlog.h"

namespace tilewright::trp {

/// What some playthroughs of one example say about a new level: the paper's binary sketch, and more.
struct Outline
{
    /// The cells that the search trees, or the played paths, reached.
    Cells visited;
    /// The cells of the played paths, and the ground that these stood on.
    Cells path;
    Cells open;
    DeathCounts deaths;
    Cell start;

    static Outline pool(const Game& game, const Kit& kit, const Level& example,
                        std::span<const PlayLog* const> logs);

    Outline projected(const Projection& projection) const;
};

} // namespace tilewright::trp

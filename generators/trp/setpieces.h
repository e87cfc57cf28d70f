#pragma once

#include "generators/trp/pieces.h"

namespace tilewright::trp {

/// The stretches of side-scrolling examples that lie between columns of plain ground. Laid end to end in any
/// order, they cut no pipe or staircase in two, and leave each gap as it was.
class SetPieces
{
public:
    /// The sources must be as high as the levels to come. `ignored` tiles count as `air` in telling what is
    /// plain.
    SetPieces(std::vector<Level> sources, TileMask ignored, Tile air);

    struct Laid
    {
        Level level;
        std::vector<Piece> pieces;
    };

    /// From left to right, each time the stretch that is most like the sketch there, after a random handicap
    /// of up to `looseness` cells for each column. One that has been used is less likely to come again.
    Laid lay(const Cells& sketch, TileMask openTiles, double looseness, Random& random) const;

private:
    struct Stretch
    {
        int source = 0;
        int left = 0;
        int width = 0;
    };

    double mismatch(const Stretch& stretch, const Cells& sketch, int left, TileMask openTiles) const;

    std::vector<Level> m_sources;
    /// For each source, its commonest column.
    std::vector<Level> m_plain;
    std::vector<Stretch> m_stretches;
};

} // namespace tilewright::trp

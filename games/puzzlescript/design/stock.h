#pragma once

#include "games/puzzlescript/tileset.h"

namespace tilewright::puzzlescript {

/// How a game's own levels count their pieces.
class Stock
{
public:
    using Piece = TileSet::Piece;

    explicit Stock(const TileSet& tiles);

    /// The kinds of which every level has as many as of this one, itself among them.
    const std::vector<Piece>& partnersOf(Piece piece) const { return m_kinds[piece].partners; }
    /// Whether a level of this size could have so many, and be like the game's.
    bool allows(Piece piece, int count, Size size) const;
    /// How many pieces must come or go to make it so.
    int excessOf(const Level& level) const;
    /// The firmest of these habits, for methods that fill cell by cell.
    CountRules asRules() const;

private:
    struct Kind
    {
        /// Over the levels that have any.
        int least = 0;
        int most = 0;
        int largestArea = 0;
        bool isInEveryLevel = true;
        std::vector<Piece> partners;
    };

    Range boundsOf(Piece piece, Size size) const;
    TileGroup groupOf(Piece piece) const;

    const TileSet& m_tiles;
    std::vector<Kind> m_kinds;
};

} // namespace tilewright::puzzlescript

#pragma once

#include "core/pipeline/mutator.h"
#include "generators/layouts/masonry.h"

namespace tilewright::layouts {

/// How many of some objects suit a level. Count rules and targets come before it.
struct Stock
{
    TileMask tiles = 0;
    Range count;
};

/// The stocks of which a level of this size may have more or fewer, without the forbidden tiles.
std::vector<Stock> stocksFor(const Game& game, Size size, TileMask forbidden);

/// Puts objects where their kind belongs, outside the locks and within the count rules.
class Furnisher
{
public:
    /// The arguments must outlive it.
    Furnisher(const Game& game, const Locks& locks, TileMask forbidden, Random& random);

    /// Adds what a bare level lacks.
    void furnish(Level& level);

    void moveAny(Level& level);
    void move(Level& level, Cell from);
    void addAny(Level& level);
    void removeAny(Level& level);

    /// Adds or removes objects until the count rules hold. Returns whether they do.
    bool mendCounts(Level& level);

private:
    bool suits(const Level& level, Tile tile, Cell cell) const;
    bool place(Level& level, Tile tile, std::optional<Cell> near = {});
    /// Does nothing if the rules allow no more.
    void addOneOf(Level& level, TileMask tiles);
    std::vector<Cell> looseObjects(const Level& level) const;
    std::vector<Tile> tilesIn(TileMask tiles) const;

    const Game& m_game;
    const LayoutHints& m_hints;
    const Locks& m_locks;
    Masonry m_masonry;
    CountRules m_rules;
    std::vector<Stock> m_stocks;
    /// Those that it places.
    TileMask m_objects;
    Random& m_random;
    Mutator m_mutator;
};

} // namespace tilewright::layouts

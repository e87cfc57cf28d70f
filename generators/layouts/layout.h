#pragma once

#include "core/random.h"
#include "core/sketch.h"
#include "generators/layouts/masonry.h"

namespace tilewright::layouts {

/// The limits within which a level of some kind looks and plays right.
struct Taste
{
    /// The share of the cells that are no wall.
    Range openShare{0.55, 0.85};
    /// The most of those that may lie far from all play, and that the solution may use.
    double mostFarFloor = 0.12;
    double mostUsedFloor = 0.6;
    /// The share of each side that the solution should span.
    double leastExtent = 0.7;
    /// Both for each ten cells of the width and height together.
    double leastSetbacks = 1;
    double leastMoves = 8;
};

/// The bare shape of one kind of level, such as a dungeon's rooms or a platformer's ledges.
class Layout
{
public:
    /// For a game that has layout hints.
    static std::unique_ptr<Layout> of(const Game& game);

    Layout(const Game& game, Taste taste) : m_masonry(game), m_taste(taste) {}
    virtual ~Layout() = default;

    const Masonry& masonry() const { return m_masonry; }
    const Taste& taste() const { return m_taste; }

    /// A new shape round the sketch's locked cells.
    virtual Level draw(const Sketch& sketch, Random& random) const = 0;
    /// Makes a small change to the shape, and spares objects. It may change locked cells.
    virtual void reshape(Level& level, Random& random) const;
    /// How many places look like noise.
    virtual double blemishes(const Level& level) const;

protected:
    int chequeredCorners(const Level& level) const;

private:
    Masonry m_masonry;
    Taste m_taste;
};

// One for each LayoutHints::Ground.
std::unique_ptr<Layout> makeDungeon(const Game& game);
std::unique_ptr<Layout> makeWarehouse(const Game& game);
std::unique_ptr<Layout> makeLedges(const Game& game);
std::unique_ptr<Layout> makeIceField(const Game& game);
std::unique_ptr<Layout> makeHedges(const Game& game);

} // namespace tilewright::layouts

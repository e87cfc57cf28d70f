#pragma once

#include "core/game.h"
#include "core/sketch.h"

namespace tilewright {

/// Puts one tile on a sketch as a designer means it: a thing of which a level may have only one is moved.
class Pen
{
public:
    Pen(const Game& game, const Sketch& sketch, Tile tile);

    /// Whether the tile is such a thing.
    bool moves() const { return m_single != 0; }
    /// Whether a lock holds it where it is. Nothing is drawn then.
    bool isHeld() const { return m_isHeld; }

    /// A locked cell stays as it is.
    Level drawnAt(Cell cell) const;

private:
    Sketch m_sketch;
    Tile m_tile;
    TileMask m_single = 0;
    bool m_isHeld = false;
    /// The level without the thing that moves.
    Level m_vacated;
    /// The tiles that show it on some ground, such as the player on a goal, by that ground.
    std::map<Tile, Tile> m_onGround;
};

} // namespace tilewright

#pragma once

#include "core/random.h"
#include "core/sketch.h"
#include "games/puzzlescript/design/habits.h"
#include "games/puzzlescript/design/rooms.h"

namespace tilewright::puzzlescript {

/// The small changes from which levels are bred. They keep to the arena, spare locked cells and make no
/// forbidden tile. Each may find nothing to do.
class LevelEditor
{
public:
    using Piece = TileSet::Piece;

    /// The arguments must outlive it.
    LevelEditor(const Habits& habits, const Locks& locks, TileMask forbidden, Random& random);

    void movePiece(Level& level);
    /// With all the pieces that touch it.
    void moveCluster(Level& level);
    void swapCells(Level& level);
    /// These keep partners equal in number.
    void addPiece(Level& level);
    void removePiece(Level& level);

    /// Lets one kind of terrain take a cell from another.
    void spreadTerrain(Level& level);
    /// Copies a patch of terrain from one of the game's levels.
    void graftTerrain(Level& level);
    /// Drops one row or column, and doubles another.
    void shiftSeam(Level& level);

    /// Adds and removes pieces until it has these numbers, as far as that can be done.
    void restock(Level& level, const std::vector<int>& wanted);
    void wallUpPockets(Level& level) const;

private:
    bool set(Level& level, Cell cell, std::optional<Tile> tile) const;
    bool isFree(Cell cell) const { return m_locks[cell] == Lock::Free; }
    std::vector<Cell> pieceCells(const Level& level, const Rooms& rooms) const;
    /// Puts it on one of these cells, where it looks right.
    bool drop(Level& level, Piece piece, const std::vector<Cell>& cells);
    bool lift(Level& level, Piece piece);
    void changeStock(Level& level, int change);
    void setGround(Level& level, const Rooms& rooms, Cell cell, Tile ground) const;

    const Habits& m_habits;
    const TileSet& m_tiles;
    const Locks& m_locks;
    TileMask m_forbidden;
    Random& m_random;
};

} // namespace tilewright::puzzlescript

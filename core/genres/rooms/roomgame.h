#pragma once

#include "core/genres/rooms/floorplan.h"
#include "core/genres/rooms/legend.h"
#include "core/sketch.h"

namespace tilewright {

/// A game whose levels are maps of equal rooms: dungeons, and platformers cut into screens. It may be a blend
/// of several such games.
class RoomGame : public Game
{
public:
    RoomGame(GameInfo info, Legend legend);

    /// Null for a game of another genre.
    static const RoomGame* from(const Game& game) { return dynamic_cast<const RoomGame*>(&game); }

    Size roomSize() const { return m_legend.room; }
    int partCount() const { return static_cast<int>(m_legend.parts.size()); }
    const RoomStyle& style(int part) const { return *m_legend.parts[part]; }
    const Legend::Entry& entry(Tile tile) const { return m_legend.entries[tile]; }
    Terrain terrainOf(Tile tile) const { return entry(tile).tile.terrain; }
    Role roleOf(Tile tile) const { return entry(tile).tile.role; }
    Tile tileOf(int part, Tile own) const { return m_legend.numbers[part][own]; }
    Tile voidTile() const { return tileOf(0, *style(0).first(Terrain::Void)); }

    /// One of a blend's games on its own.
    virtual const RoomGame& part(int index) const = 0;
    /// A room of that game in this game's tiles and size.
    Level adopt(int part, const Level& room) const;
    /// The other way round. Another game's tiles become that one's floor or wall.
    Level disown(int part, const Level& room) const;

    /// How many rooms a level has across and down. Nothing unless those are whole numbers.
    std::optional<Size> slotsIn(Size level) const;
    Cell originOf(Cell slot) const { return {slot.x * roomSize().width, slot.y * roomSize().height}; }
    Cell slotOf(Cell cell) const { return {cell.x / roomSize().width, cell.y / roomSize().height}; }
    template <typename Value>
    Grid<Value> roomAt(const Grid<Value>& level, Cell slot) const
    {
        return level.window(originOf(slot), roomSize());
    }
    /// Writes a room outside the locks.
    void putRoom(Sketch& sketch, Cell slot, const Level& room) const;

    /// Each part's share of a room's tiles.
    std::vector<float> sharesIn(const Level& room) const;
    int mainPartOf(const Level& room) const;

    /// The room with the passages behind its doors opened.
    Level withPassages(Level room) const;
    /// The cells along a side, from the top or the left, `inset` cells within the edge.
    std::vector<Cell> cellsAlong(int direction, int inset = 0) const;
    /// The door tiles that stand at a side.
    std::vector<Cell> doorsAt(const Level& room, int direction) const;
    /// Gives a side the door of the room's main game, or takes its doors away.
    void fitDoor(Level& room, int direction, bool open) const;
    /// Whether the player can step from a room into its neighbour in that direction.
    bool joins(const Level& room, int direction, const Level& neighbour) const;

    /// The largest region of a room that the player can enter, as non-zero cells.
    Grid<std::uint8_t> heartOf(const Level& room) const;
    /// A room's label by the rule of its main game. Rules that need the surrounding level go by its largest
    /// region.
    Doors labelOf(const Level& room) const;

    /// The rooms of a level of whole rooms, with a door wherever two join.
    Floorplan planOf(const Level& level) const;

    /// Changes as few free cells as it can so that the level has the plan's doors and no others, and so that
    /// every room and all gold can be reached.
    virtual void connect(Sketch& sketch, const Floorplan& plan) const = 0;

private:
    /// For each row of a room here, the row that it is in a part's own rooms.
    std::vector<int> rowsOf(int part) const;

    Legend m_legend;
};

/// The largest four-connected region of the cells outside `walls`, as non-zero cells. Of equals it is the
/// first.
Grid<std::uint8_t> largestRegion(const Level& level, TileMask walls);
/// The sides that non-zero cells touch.
Doors sidesTouched(const Grid<std::uint8_t>& cells);

} // namespace tilewright

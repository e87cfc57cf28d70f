#pragma once

#include "games/puzzlescript/tileset.h"

namespace tilewright::puzzlescript {

/// Tells the part of a level in which play goes on from its frame, its surroundings and its ornaments.
class Rooms
{
public:
    enum class Part : std::uint8_t {
        Wall,
        Arena,
        /// Bare floor that walls cut off from all else.
        Pocket,
        Surroundings
    };

    Rooms(const TileSet& tiles, const Level& level);

    Part operator[](Cell cell) const { return m_parts.valueOr(cell, Part::Wall); }
    const std::vector<Cell>& arena() const { return m_arena; }
    std::vector<Cell> pockets() const { return m_parts.find(Part::Pocket); }
    /// Whether the cell is on a border that is mostly wall, which edits leave alone.
    bool isFrame(Cell cell) const;
    /// Whether walls keep the arena from the border.
    bool isEnclosed() const { return m_isEnclosed; }

private:
    Grid<Part> m_parts;
    std::vector<Cell> m_arena;
    /// For the left, top, right and bottom side.
    std::array<bool, 4> m_isClosed{};
    bool m_isEnclosed = true;
};

} // namespace tilewright::puzzlescript

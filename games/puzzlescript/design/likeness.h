#pragma once

#include "core/sketch.h"
#include "games/puzzlescript/design/rooms.h"

namespace tilewright::puzzlescript {

/// Measures how nearly a level copies one of the game's own, shifted or mirrored.
class Likeness
{
public:
    Likeness(const TileSet& tiles, std::span<const Level> originals);

    /// From 0 to 1, which is a copy. Only free cells of the arena count.
    double of(const Level& level, const Rooms& rooms, const Locks& locks) const;

private:
    struct Original
    {
        Level level;
        /// The cells of each tile that holds pieces.
        std::vector<std::vector<Cell>> cellsOf;
    };

    double to(const Original& original, const Level& level, const std::vector<Cell>& cells) const;

    const TileSet& m_tiles;
    std::vector<Original> m_originals;
};

} // namespace tilewright::puzzlescript

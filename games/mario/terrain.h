#pragma once

#include "games/mario/tiles.h"

namespace tilewright::mario {

inline constexpr int tilePixels = 16;

/// The column or row of a coordinate in pixels. It rounds towards zero, as the framework does.
inline int tileOf(float pixels)
{
    return static_cast<int>(pixels / tilePixels);
}

inline float pixelOf(int tile, int offset = 0)
{
    return static_cast<float>(tile * tilePixels + offset);
}

/// What never changes while a level is played. All copies of a world share one.
class Terrain
{
public:
    /// What a probe needs to know of a cell, in one load.
    struct Spot
    {
        Tile tile = Air;
        bool solid = false;
        /// For a coin or a block that play can use up, its number among those. Otherwise negative.
        std::int16_t usable = -1;
    };

    struct Source
    {
        Cell cell;
        Tile tile = Air;
    };

    explicit Terrain(Level level);

    const Level& level() const { return m_level; }
    Cell start() const { return m_start; }
    int flagColumn() const { return m_flagColumn; }
    int usableCount() const { return m_usableCount; }

    /// Rows outside the level are air, and columns outside it repeat the edge.
    Spot at(Cell cell) const
    {
        if (cell.y < 0 || cell.y >= m_spots.height())
            return {};
        return m_spots[Cell{std::clamp(cell.x, 0, m_spots.width() - 1), cell.y}];
    }

    /// Where enemies and plants are born, and where cannons fire from, within these columns.
    std::span<const Source> nestsIn(int first, int last) const { return within(m_nests, first, last); }
    std::span<const Source> cannonsIn(int first, int last) const { return within(m_cannons, first, last); }

private:
    static std::span<const Source> within(const std::vector<Source>& sources, int first, int last);

    Level m_level;
    Grid<Spot> m_spots;
    std::vector<Source> m_nests;
    std::vector<Source> m_cannons;
    Cell m_start;
    int m_flagColumn = 0;
    int m_usableCount = 0;
};

} // namespace tilewright::mario

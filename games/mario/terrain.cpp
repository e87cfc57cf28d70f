#include "games/mario/terrain.h"

namespace tilewright::mario {
namespace {

/// The leftmost start marker, or else the lowest floor of the first column that has one.
Cell startOf(const Level& level)
{
    if (const std::vector<Cell> marked = level.find(Start); !marked.empty())
        return std::ranges::min(marked, {}, &Cell::x);
    for (int x = 0; x < level.width(); ++x) {
        for (int y = level.height() - 2; y >= 0; --y) {
            if (!holds(solids, level[Cell{x, y}]) && holds(solids | maskOf(Platform), level[Cell{x, y + 1}]))
                return {x, y};
        }
    }
    return {};
}

} // namespace

Terrain::Terrain(Level level) : m_level(std::move(level)), m_spots(m_level.size()), m_start(startOf(m_level))
{
    constexpr TileMask usable = filledBlocks | maskOfEach({Coin, Brick});
    constexpr int mostUsable = std::numeric_limits<std::int16_t>::max();

    const std::vector<Cell> flags = m_level.find(Flag);
    m_flagColumn = flags.empty() ? m_level.width() - 1 : std::ranges::max(flags, {}, &Cell::x).x;
    for (int x = 0; x < m_level.width(); ++x) {
        for (Cell cell{x, 0}; cell.y < m_level.height(); ++cell.y) {
            const Tile tile = m_level[cell];
            m_spots[cell] = {tile, holds(solids, tile)};
            if (holds(usable, tile) && m_usableCount < mostUsable)
                m_spots[cell].usable = static_cast<std::int16_t>(m_usableCount++);
            if (holds(enemies, tile) || hasPlantAt(m_level, cell))
                m_nests.push_back({cell, tile});
            if (firesAt(m_level, cell))
                m_cannons.push_back({cell, tile});
        }
    }
}

std::span<const Terrain::Source> Terrain::within(const std::vector<Source>& sources, int first, int last)
{
    const auto column = [](const Source& source) { return source.cell.x; };
    const auto begin = std::ranges::lower_bound(sources, first, {}, column);
    return {begin, std::ranges::upper_bound(begin, sources.end(), last, {}, column)};
}

} // namespace tilewright::mario

#include "games/puzzlescript/design/rooms.h"

#include <algorithm>
#include <utility>

namespace tilewright::puzzlescript {

Rooms::Rooms(const TileSet& tiles, const Level& level) : m_parts(level.size(), Part::Wall)
{
    std::array<int, 4> closedCells{};
    for (int i = 0; i < level.area(); ++i) {
        for (size_t side = 0; side < closedCells.size(); ++side) {
            if (!level.contains(level.cellAt(i) + directionSteps[side]))
                closedCells[side] += tiles.isWall(level[i]) || !tiles.isBare(level[i]) ? 1 : 0;
        }
    }
    for (size_t side = 0; side < closedCells.size(); ++side)
        m_isClosed[side] = 4 * closedCells[side] >= 3 * (side % 2 == 0 ? level.height() : level.width());

    Grid<std::uint8_t> seen(level.size());
    for (int i = 0; i < level.area(); ++i) {
        if (tiles.isWall(level[i]) || std::exchange(seen[i], 1) != 0)
            continue;
        std::vector<Cell> region{level.cellAt(i)};
        bool reachesBorder = false;
        for (size_t next = 0; next < region.size(); ++next) {
            for (const Cell step : directionSteps) {
                const Cell cell = region[next] + step;
                reachesBorder = reachesBorder || !level.contains(cell);
                if (level.contains(cell) && !tiles.isWall(level[cell]) && std::exchange(seen[cell], 1) == 0)
                    region.push_back(cell);
            }
        }
        const auto has = [&](const auto& test) {
            return std::ranges::any_of(region, [&](Cell cell) { return test(level[cell]); });
        };
        const bool isRoom = !reachesBorder && has([](Tile tile) { return tile == TileSet::floor; });
        const bool isBare = !has([](Tile tile) { return tile != TileSet::floor; });
        const Part part = has([&tiles](Tile tile) { return tiles.hasPlayer(tile); }) || (isRoom && !isBare)
                              ? Part::Arena
                          : isRoom ? Part::Pocket
                                   : Part::Surroundings;
        m_isEnclosed = m_isEnclosed && (part != Part::Arena || !reachesBorder);
        for (const Cell cell : region) {
            m_parts[cell] = part;
            if (part == Part::Arena && !isFrame(cell))
                m_arena.push_back(cell);
        }
    }
}

bool Rooms::isFrame(Cell cell) const
{
    for (size_t side = 0; side < m_isClosed.size(); ++side) {
        if (m_isClosed[side] && !m_parts.contains(cell + directionSteps[side]))
            return true;
    }
    return false;
}

} // namespace tilewright::puzzlescript

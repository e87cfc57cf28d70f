#include "ui/canvas/shapes.h"

#include "core/distances.h"

#include <algorithm>
#include <cmath>

namespace tilewright::ui {

Region Region::between(Cell a, Cell b)
{
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::abs(a.x - b.x) + 1, std::abs(a.y - b.y) + 1}};
}

std::optional<Region> Region::clippedTo(Size grid) const
{
    const Cell first{std::max(origin.x, 0), std::max(origin.y, 0)};
    const Cell last{std::min(origin.x + size.width, grid.width) - 1,
                    std::min(origin.y + size.height, grid.height) - 1};
    return first.x <= last.x && first.y <= last.y ? std::optional(between(first, last)) : std::nullopt;
}

std::vector<Cell> Region::cells() const
{
    std::vector<Cell> all(size.area());
    for (int i = 0; i < size.area(); ++i)
        all[i] = origin + Cell{i % size.width, i / size.width};
    return all;
}

std::vector<Cell> lineCells(Cell from, Cell to)
{
    const Cell span = to - from;
    const int steps = std::max(std::abs(span.x), std::abs(span.y));
    std::vector<Cell> cells{from};
    for (int step = 1; step <= steps; ++step) {
        const auto along = [&](int length) {
            return static_cast<int>(std::lround(static_cast<double>(length) * step / steps));
        };
        cells.push_back(from + Cell{along(span.x), along(span.y)});
    }
    return cells;
}

std::vector<Cell> outlineCells(const Region& region)
{
    const Region inside{region.origin + Cell{1, 1}, {region.size.width - 2, region.size.height - 2}};
    std::vector<Cell> cells = region.cells();
    std::erase_if(cells, [&](Cell cell) { return inside.contains(cell); });
    return cells;
}

std::vector<Cell> floodCells(const Level& level, Cell start)
{
    if (!level.contains(start))
        return {};
    return walkingDistances(level, start, ~maskOf(level[start])).where([](int steps) {
        return steps != unreachable;
    });
}

std::vector<Cell> withMirrors(std::vector<Cell> cells, Size grid, Flips mirrors)
{
    std::erase_if(cells, [grid](Cell cell) { return !grid.contains(cell); });
    for (size_t i = 0, count = cells.size(); mirrors.horizontal && i < count; ++i)
        cells.push_back({grid.width - 1 - cells[i].x, cells[i].y});
    for (size_t i = 0, count = cells.size(); mirrors.vertical && i < count; ++i)
        cells.push_back({cells[i].x, grid.height - 1 - cells[i].y});
    return cells;
}

Level stamped(Level level, const Level& stamp, Cell origin)
{
    for (int i = 0; i < stamp.area(); ++i) {
        if (const Cell cell = origin + stamp.cellAt(i); level.contains(cell))
            level[cell] = stamp[i];
    }
    return level;
}

} // namespace tilewright::ui

#include "core/geometry.h"

#include "core/text.h"

#include <fmt/format.h>

#include <cstdlib>
#include <limits>

namespace tilewright {

std::optional<Size> parseSize(std::string_view text)
{
    const size_t cross = text.find_first_of("xX");
    if (cross == std::string_view::npos)
        return std::nullopt;
    const auto width = parseNumber<int>(trimmed(text.substr(0, cross)));
    const auto height = parseNumber<int>(trimmed(text.substr(cross + 1)));
    if (!width || !height || *width < 1 || *height < 1)
        return std::nullopt;
    return Size{*width, *height};
}

std::string toString(Size size)
{
    return fmt::format("{}x{}", size.width, size.height);
}

std::string toString(Cell cell)
{
    return fmt::format("row {}, column {}", cell.y + 1, cell.x + 1);
}

std::string toString(std::span<const Cell> cells)
{
    constexpr size_t mostListed = 4;
    std::vector<std::string> parts;
    for (const Cell cell : cells.first(std::min(cells.size(), mostListed)))
        parts.push_back(toString(cell));
    if (cells.size() > mostListed)
        parts.push_back(fmt::format("{} more", cells.size() - mostListed));
    return join(parts, "; ");
}

int stepsToNearest(Cell cell, std::span<const Cell> others)
{
    constexpr size_t mostOthers = 16;
    int nearest = others.empty() ? 0 : std::numeric_limits<int>::max();
    for (const Cell other : others.first(std::min(others.size(), mostOthers)))
        nearest = std::min(nearest, std::abs(cell.x - other.x) + std::abs(cell.y - other.y));
    return nearest;
}

int sizeDistance(Size a, Size b)
{
    return std::abs(a.width - b.width) + std::abs(a.height - b.height);
}

} // namespace tilewright

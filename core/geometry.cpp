#include "core/geometry.h"

#include "core/text.h"

#include <fmt/core.h>

#include <cstdlib>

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

int sizeDistance(Size a, Size b)
{
    return std::abs(a.width - b.width) + std::abs(a.height - b.height);
}

} // namespace tilewright

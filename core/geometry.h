#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace tilewright {

/// A position on a grid. The origin is the top left cell, and y grows downwards.
struct Cell
{
    int x = 0;
    int y = 0;

    friend constexpr Cell operator+(Cell a, Cell b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Cell operator-(Cell a, Cell b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr bool operator==(Cell, Cell) = default;
};

struct Size
{
    int width = 0;
    int height = 0;

    constexpr int area() const { return width * height; }
    constexpr int longestSide() const { return width > height ? width : height; }
    constexpr bool contains(Cell cell) const
    {
        return cell.x >= 0 && cell.y >= 0 && cell.x < width && cell.y < height;
    }
    friend constexpr bool operator==(Size, Size) = default;
};

/// The four directions in LURD order, so that the opposite of `d` is `d ^ 2`.
inline constexpr std::array<Cell, 4> directionSteps{{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}};
inline constexpr std::string_view directionLetters = "lurd";

/// The direction that a LURD letter of either case names.
constexpr std::optional<int> directionOf(char letter)
{
    // Solvers ask at every move, and a call of memchr would cost more than the move.
    constexpr int caseBit = 'a' - 'A';
    for (int direction = 0; direction < 4; ++direction) {
        if ((letter | caseBit) == directionLetters[direction])
            return direction;
    }
    return std::nullopt;
}

/// Reads "WxH" with positive sides.
std::optional<Size> parseSize(std::string_view text);
std::string toString(Size size);

/// "row 2, column 5", counted from 1 as an editor does.
std::string toString(Cell cell);
/// The first few cells, and how many more there are.
std::string toString(std::span<const Cell> cells);

/// The four-way steps, ignoring walls, to the nearest of the first few `others`. Zero if there are none.
int stepsToNearest(Cell cell, std::span<const Cell> others);

/// The difference in width plus the difference in height.
int sizeDistance(Size a, Size b);

} // namespace tilewright

#pragma once

#include "core/geometry.h"

#include <cassert>
#include <span>
#include <vector>

namespace tilewright {

struct Flips
{
    bool horizontal = false; ///< left and right trade places
    bool vertical = false;
};

/// A rectangle of values, stored row by row. Cells are addressed by position or by index.
template <typename Value>
class Grid
{
public:
    Grid() = default;
    explicit Grid(Size size, const Value& fill = {}) : m_size(size), m_cells(size.area(), fill) {}
    Grid(Size size, std::span<const Value> cells) : m_size(size), m_cells(cells.begin(), cells.end())
    {
        assert(std::ssize(cells) == size.area());
    }

    Size size() const { return m_size; }
    int width() const { return m_size.width; }
    int height() const { return m_size.height; }
    int area() const { return m_size.area(); }
    bool empty() const { return m_cells.empty(); }
    bool contains(Cell cell) const { return m_size.contains(cell); }

    int indexOf(Cell cell) const
    {
        assert(contains(cell));
        return cell.y * m_size.width + cell.x;
    }
    Cell cellAt(int index) const { return {index % m_size.width, index / m_size.width}; }

    Value& operator[](Cell cell) { return m_cells[indexOf(cell)]; }
    const Value& operator[](Cell cell) const { return m_cells[indexOf(cell)]; }
    Value& operator[](int index) { return m_cells[index]; }
    const Value& operator[](int index) const { return m_cells[index]; }
    Value valueOr(Cell cell, Value outside) const { return contains(cell) ? (*this)[cell] : outside; }
    std::span<const Value> cells() const { return m_cells; }

    /// The positions whose value passes the test, row by row.
    template <typename Test>
    std::vector<Cell> where(Test test) const
    {
        std::vector<Cell> found;
        for (int i = 0; i < area(); ++i) {
            if (test(m_cells[i]))
                found.push_back(cellAt(i));
        }
        return found;
    }
    std::vector<Cell> find(Value wanted) const
    {
        return where([wanted](Value value) { return value == wanted; });
    }

    Grid flipped(Flips flips) const
    {
        Grid result(m_size);
        for (int y = 0; y < height(); ++y) {
            for (int x = 0; x < width(); ++x) {
                const Cell source{flips.horizontal ? width() - 1 - x : x,
                                  flips.vertical ? height() - 1 - y : y};
                result[Cell{x, y}] = (*this)[source];
            }
        }
        return result;
    }

    /// The rectangle with its top left cell at `origin`. What lies outside this grid becomes `fill`.
    Grid window(Cell origin, Size size, Value fill = {}) const
    {
        Grid result(size);
        for (int i = 0; i < result.area(); ++i)
            result[i] = valueOr(origin + result.cellAt(i), fill);
        return result;
    }

    /// This grid with a border of one cell round it.
    Grid framed(Value border) const { return window({-1, -1}, {width() + 2, height() + 2}, border); }

    friend bool operator==(const Grid&, const Grid&) = default;

private:
    Size m_size;
    std::vector<Value> m_cells;
};

} // namespace tilewright

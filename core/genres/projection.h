#pragma once

#include "core/game.h"
#include "core/random.h"

namespace tilewright {

/// Lays an example over a level of another size.
class Projection
{
public:
    /// In the way that suits the game's genre.
    Projection(const Game& game, const Level& source, Size target, Random& random);

    /// Stretches or shrinks it, with its edges staying edges.
    static Projection scaling(Size source, Size target);
    /// Takes these of its columns, which may repeat, and its rows from `firstRow`, which may lie above it.
    static Projection copying(std::span<const int> columns, int firstRow, int height);

    Size size() const { return {static_cast<int>(m_columns.size()), static_cast<int>(m_rows.size())}; }

    /// Each cell takes the greatest of the values that fall on it. Rows above the source take `sky`.
    Grid<std::uint8_t> apply(const Grid<std::uint8_t>& source, std::uint8_t sky) const;

    /// Where something that stood in this cell stands now: once if scaled, and otherwise in every copy.
    std::vector<Cell> placesOf(Cell source) const;

private:
    /// The source's rows or columns that one of the target's covers.
    struct Span
    {
        int first = 0;
        int last = 0;
    };

    Projection() = default;

    static std::vector<Span> scaled(int from, int to);

    bool m_copies = false;
    std::vector<Span> m_columns;
    std::vector<Span> m_rows;
};

/// The example at another height, as a projection would have it, and with its own width.
Level atHeight(const Game& game, const Level& example, int height);

} // namespace tilewright

#pragma once

#include "core/genres/boards/board.h"
#include "core/random.h"

namespace tilewright::garden {

inline constexpr int moveLimit = 25;
inline constexpr int longestSide = 26;

/// A board in play. Cells are numbered down each column, inside a border of no cells, so that pieces fall
/// through neighbouring bytes and no step needs a bounds check.
class Bed
{
public:
    static constexpr int mostPlaces = (longestSide + 2) * (longestSide + 2);

    /// What a tap removes: the pieces, and then the blockers beside them.
    struct Group
    {
        int pieces = 0;
        int blockers = 0;
        std::array<std::int16_t, mostPlaces> pieceAt;
        std::array<std::int16_t, mostPlaces> blockerAt;

        std::array<std::span<const std::int16_t>, 2> removed() const
        {
            return {std::span(pieceAt).first(pieces), std::span(blockerAt).first(blockers)};
        }
    };

    /// Marks that tell one search for a group from the next, so that nothing needs clearing in between.
    struct Marks
    {
        std::array<std::uint32_t, mostPlaces> at{};
        std::uint32_t last = 0;
    };

    /// The seed decides the pieces that enter.
    Bed(const Level& board, std::uint64_t seed);

    Bed withSeed(std::uint64_t seed) const;

    int placeOf(Cell cell) const { return (cell.x + 1) * m_stride + cell.y + 1; }
    Cell cellAt(int place) const { return {place / m_stride - 1, place % m_stride - 1}; }
    bool contains(Cell cell) const { return m_size.contains(cell); }
    Level level() const;

    int blockers() const { return m_blockers; }
    int taps() const { return m_taps; }
    bool won() const { return m_blockers == 0 && m_taps > 0; }
    bool over() const { return won() || m_taps == moveLimit || m_stuck; }

    /// Lists at least one place in each group of two or more, and returns how many it listed.
    int findPairs(std::span<std::int16_t, mostPlaces> leaders) const;
    /// The place must hold a piece.
    void findGroup(int place, Marks& marks, Group& group) const;
    /// Removes a group of two or more, and lets the board settle.
    void tap(const Group& group);

private:
    /// Whether the place holds a piece with one of its colour below it or to its right.
    bool leadsPair(int place) const
    {
        const Tile tile = m_tiles[place];
        const bool right = m_tiles[place + 1] == tile;
        const bool below = m_tiles[place + m_stride] == tile;
        const bool coloured = boards::isColour(tile);
        return (right | below) & coloured;
    }
    int places() const { return (m_size.width + 2) * m_stride; }
    void settle(int column);
    bool hasPair() const;
    bool dealAnew();
    Tile newPiece() { return m_colours[m_random.below(m_colourCount)]; }

    Size m_size;
    int m_stride;
    std::array<Tile, mostPlaces> m_tiles{};
    std::array<Tile, boards::colourCount> m_colours{};
    int m_colourCount = 0;
    int m_blockers = 0;
    int m_taps = 0;
    bool m_stuck = false;
    Random m_random;
};

} // namespace tilewright::garden

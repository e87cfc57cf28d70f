#pragma once

#include "core/random.h"
#include "core/stage.h"

namespace tilewright::trp {

using Piece = Stage::Piece;

/// Non-zero for each cell of some set.
using Cells = Grid<std::uint8_t>;

/// A column of a piece must fit into one word.
inline constexpr int highestPiece = 63;

/// Cuts a rectangle in two at random, and both parts again, until no side exceeds `longest`.
std::vector<Piece> partition(Size size, Size longest, Random& random);

/// A set of cells that gives up to 64 of a column in one word.
class ColumnBits
{
public:
    explicit ColumnBits(const Cells& cells);

    /// For each cell of a row, the bits of that cell and of those below it.
    std::span<const std::uint64_t> row(int y) const
    {
        return m_bits.cells().subspan(y * m_bits.width(), m_bits.width());
    }
    Size size() const { return m_bits.size(); }

private:
    Grid<std::uint64_t> m_bits;
};

/// A sketch as the matching sees it.
struct Wanted
{
    ColumnBits open;
    /// The cells that count `weight` times.
    ColumnBits weighty;
    int weight = 1;
    /// Each window starts with a random cost of up to this much for each of its columns.
    double looseness = 0;
};

struct Match
{
    int source = 0;
    Cell origin;
};

/// One of the windows of the sources that differ least from this piece of the sketch, each as likely as the
/// others. The piece must fit into some source.
Match bestMatch(const Wanted& sketch, Piece piece, std::span<const ColumnBits> sources, Random& random);

} // namespace tilewright::trp

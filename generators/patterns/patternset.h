#pragma once

#include "core/example.h"

namespace tilewright::patterns {

/// A tile, or the void that lies round a level.
using Symbol = Tile;

/// The square windows that occur in some examples, and how they can overlap.
class PatternSet
{
public:
    /// With `edges`, the examples get a border of void, so that patterns tell what belongs at the top, the
    /// bottom and the ends. Throws InputError if there are no patterns, or too many.
    PatternSet(const Game& game, std::span<const Example> examples, int side, bool edges);

    int side() const { return m_side; }
    /// The width of the border of void.
    int border() const { return m_border; }
    Symbol voidSymbol() const { return m_void; }
    int count() const { return static_cast<int>(m_patterns.size()); }
    Symbol symbolAt(int pattern, Cell offset) const { return m_patterns[pattern][offset]; }
    /// How often it occurs.
    double weight(int pattern) const { return m_weights[pattern]; }

    // Sets of patterns are runs of words with one bit for each.
    int words() const { return (count() + 63) / 64; }

    /// Patterns that show a neighbour in this LURD direction the same cells have the same seam.
    int seamOf(int pattern, int direction) const { return m_seams[direction][pattern]; }
    int seamCount() const { return static_cast<int>(m_fitting.size()) / words(); }
    /// The patterns that can stand on the other side of a seam.
    std::span<const std::uint64_t> fitting(int seam) const
    {
        return std::span(m_fitting).subspan(seam * words(), words());
    }

private:
    void findSeams(int direction);

    int m_side;
    int m_border;
    Symbol m_void;
    std::vector<Level> m_patterns;
    std::vector<double> m_weights;
    std::array<std::vector<int>, 4> m_seams;
    std::vector<std::uint64_t> m_fitting;
};

} // namespace tilewright::patterns

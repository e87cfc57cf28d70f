#pragma once

#include "core/sketch.h"
#include "generators/patterns/patternset.h"

#include <bit>
#include <bitset>

namespace tilewright::patterns {

using Symbols = std::bitset<maxTiles + 1>;

/// For each window of a level, the patterns that it can still be. Every change is propagated to the
/// neighbours, and can be undone. Methods that return a bool return false on a contradiction, which must then
/// be undone.
class Wave
{
public:
    /// The level, with its border, must be at least as large as a pattern.
    Wave(const PatternSet& patterns, Size size);

    const PatternSet& patterns() const { return *m_patterns; }
    Size size() const { return m_size; }
    Size windows() const { return m_windows; }
    /// The cell of the level in a window's middle.
    Cell middleOf(int window) const;

    /// Keeps the void round the level, and these tiles out of all cells but `exempt` ones.
    bool settle(TileMask barred, const Locks& exempt);
    bool requireTile(Cell cell, Tile tile);
    bool choose(int window, int pattern);
    bool ban(int window, int pattern);

    int countAt(int window) const;
    template <typename Visit>
    void forEachPattern(int window, const Visit& visit) const
    {
        for (int word = 0; word < m_words; ++word) {
            for (std::uint64_t bits = m_options[window * m_words + word]; bits != 0; bits &= bits - 1)
                visit(64 * word + std::countr_zero(bits));
        }
    }

    /// What a cell of the level, or of its border, can still be.
    Symbols symbolsAt(Cell cell) const;
    /// Each cell takes the first tile that it can still be.
    Level level() const;

    /// The windows that have changed, in order and with repeats. Its length is a point to return to.
    const std::vector<int>& trail() const { return m_trail; }
    void undoTo(size_t trailLength);
    void forgetTrail();

    int lastContradiction() const { return m_contradiction; }
    /// How many windows have been revised, which measures the work done.
    std::int64_t revisions() const { return m_revisions; }

private:
    /// A window that covers the cell, and the cell's place in it.
    std::pair<int, Cell> locate(Cell cell) const;
    bool keepOnly(Cell cell, const Symbols& symbols);
    bool narrow(int window, std::span<const std::uint64_t> kept);
    bool propagate();

    const PatternSet* m_patterns;
    Size m_size;
    Size m_windows;
    int m_words;
    std::vector<std::uint64_t> m_options;
    std::vector<int> m_trail;
    std::vector<std::uint64_t> m_earlierOptions;
    std::vector<int> m_pending;
    std::vector<std::uint8_t> m_isPending;
    std::vector<std::uint64_t> m_scratch;
    /// The revision in which each seam was last met.
    std::vector<std::int64_t> m_seamStamps;
    std::int64_t m_revisions = 0;
    int m_contradiction = 0;
};

} // namespace tilewright::patterns

#pragma once

#include "core/analysis.h"

#include <map>

namespace tilewright::elites {

struct Elite : CheckedLevel
{
    /// Its flaws and its misses of the request together. Zero if it has none.
    double cost = 0;
    /// Set if it is not fit to be delivered.
    bool isRuledOut = false;
};

/// A grid over two metrics, with the best level so far in each cell. Cells widen with their values, by about
/// a fifth each, so that no range need be known beforehand.
class Archive
{
public:
    explicit Archive(std::array<int, 2> axes) : m_axes(axes) {}

    /// What a level with these metrics must cost less than, to be kept.
    double costToBeat(std::span<const double> metrics) const;
    void offer(Elite elite);

    const std::vector<Elite>& elites() const { return m_elites; }
    bool empty() const { return m_elites.empty(); }

    // These are for an archive that is not empty.
    const Elite& best() const { return m_elites[m_best]; }
    /// Those that are hardly worse than the best, whatever their cells.
    std::vector<const Elite*> wellMade() const;

private:
    std::array<int, 2> cellOf(std::span<const double> metrics) const;
    std::array<int, 2> m_axes;
    std::map<std::array<int, 2>, size_t> m_cells;
    std::vector<Elite> m_elites;
    size_t m_best = 0;
};

} // namespace tilewright::elites

#pragma once

#include "core/target.h"

namespace tilewright {

/// Equal bins along one metric. For a whole-number metric each bin holds the same number of values.
struct RangeAxis
{
    int metric = 0;
    /// The lower edge of the first bin.
    double start = 0;
    double step = 1;
    int bins = 1;
    bool whole = true;

    /// At most about `mostBins` bins, of a round width, that cover the values.
    static RangeAxis covering(const Game& game, int metric, Range values, int mostBins);

    int binOf(double value) const;
    double centre(int bin) const { return start + (bin + 0.5) * step; }
    Range extent() const { return {start, start + bins * step}; }
    /// The values that fall into a bin.
    Target target(int bin) const;
};

/// An expressive range: how many playable levels fall into each cell of a grid over two metrics.
class RangeGrid
{
public:
    RangeGrid(RangeAxis x, RangeAxis y) : m_x(x), m_y(y), m_counts({x.bins, y.bins}) {}

    /// An empty grid that covers all of these levels' metrics.
    static RangeGrid covering(const Game& game, std::array<int, 2> axes,
                              const std::vector<std::span<const double>>& metrics);

    const RangeAxis& x() const { return m_x; }
    const RangeAxis& y() const { return m_y; }
    const Grid<int>& counts() const { return m_counts; }
    int total() const { return m_total; }

    Cell cellOf(std::span<const double> metrics) const
    {
        return {m_x.binOf(metrics[m_x.metric]), m_y.binOf(metrics[m_y.metric])};
    }
    void add(std::span<const double> metrics, int times = 1);

    /// A cell's share of the levels.
    double share(Cell cell) const { return m_total == 0 ? 0 : static_cast<double>(m_counts[cell]) / m_total; }
    /// The share of cells that hold a level.
    double coverage() const;

private:
    RangeAxis m_x;
    RangeAxis m_y;
    Grid<int> m_counts;
    int m_total = 0;
};

} // namespace tilewright

#include "research/evaluation/rangegrid.h"

namespace tilewright {

RangeAxis RangeAxis::covering(const Game& game, int metric, Range values, int mostBins)
{
    const bool whole = game.info().metrics[metric].whole;
    const double least = std::max((values.high - values.low) / mostBins, whole ? 1.0 : 1e-3);
    const double power = std::pow(10, std::floor(std::log10(least)));
    const double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    // Whole numbers lie in the middle of their bins, never on an edge.
    const double start = std::floor(values.low / step) * step - (whole ? 0.5 : 0);
    return {metric, start, step, static_cast<int>((values.high - start) / step) + 1, whole};
}

int RangeAxis::binOf(double value) const
{
    return static_cast<int>(std::floor((value - start) / step));
}

Target RangeAxis::target(int bin) const
{
    const double reach = (whole ? step - 1 : step) / 2;
    return {metric, {centre(bin) - reach, centre(bin) + reach}};
}

RangeGrid RangeGrid::covering(const Game& game, std::array<int, 2> axes,
                              const std::vector<std::span<const double>>& metrics)
{
    constexpr int mostBins = 40;
    const auto axis = [&](int metric) {
        Range values = metrics.empty() ? Range{0, 10} : Range{metrics[0][metric], metrics[0][metric]};
        for (const std::span<const double> each : metrics)
            values = values.including(each[metric]);
        return RangeAxis::covering(game, metric, values, mostBins);
    };
    return {axis(axes[0]), axis(axes[1])};
}

void RangeGrid::add(std::span<const double> metrics, int times)
{
    if (const Cell cell = cellOf(metrics); m_counts.contains(cell)) {
        m_counts[cell] += times;
        m_total += times;
    }
}

double RangeGrid::coverage() const
{
    return 1 - static_cast<double>(std::ranges::count(m_counts.cells(), 0)) / m_counts.area();
}

} // namespace tilewright

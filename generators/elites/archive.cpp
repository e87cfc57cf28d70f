#include "generators/elites/archive.h"

#include <cmath>
#include <limits>

namespace tilewright::elites {
namespace {

int binOf(double value)
{
    // Whole numbers up to about six get a cell each.
    constexpr double binsPerFactorE = 6;
    return static_cast<int>(std::floor(binsPerFactorE * std::log1p(std::max(0.0, value))));
}

} // namespace

std::array<int, 2> Archive::cellOf(std::span<const double> metrics) const
{
    return {binOf(metrics[m_axes[0]]), binOf(metrics[m_axes[1]])};
}

double Archive::costToBeat(std::span<const double> metrics) const
{
    const auto cell = m_cells.find(cellOf(metrics));
    return cell == m_cells.end() ? std::numeric_limits<double>::infinity() : m_elites[cell->second].cost;
}

void Archive::offer(Elite elite)
{
    // A tie does not replace, or edits that do no harm would wear the rooms away.
    if (elite.cost >= costToBeat(elite.analysis.metrics))
        return;
    const size_t index = m_cells.try_emplace(cellOf(elite.analysis.metrics), m_elites.size()).first->second;
    m_elites.resize(m_cells.size());
    m_elites[index] = std::move(elite);
    if (m_elites[index].cost < best().cost)
        m_best = index;
}

std::vector<const Elite*> Archive::wellMade() const
{
    constexpr double tolerance = 0.1;
    std::vector<const Elite*> found;
    for (const Elite& elite : m_elites) {
        if (elite.cost <= best().cost + tolerance)
            found.push_back(&elite);
    }
    return found;
}

} // namespace tilewright::elites

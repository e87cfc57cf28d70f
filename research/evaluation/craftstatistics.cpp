#include "research/evaluation/craftstatistics.h"

namespace tilewright {

void CraftStatistics::add(const Craft& craft)
{
    const auto flag = [](std::string name, bool isSet) {
        return CraftFigure{std::move(name), isSet ? 1.0 : 0.0, true};
    };
    const bool isTidy = craft.clutter.empty();
    std::vector<CraftFigure> figures{flag("tidy", isTidy),
                                     {"mean_sealed_cells", static_cast<double>(craft.clutter.sealed.size())},
                                     {"mean_idle_objects", static_cast<double>(craft.clutter.idle.size())},
                                     {"used_floor", craft.usedFloor, true},
                                     flag("distinct_plans", m_plans.insert(craft.plan).second)};
    for (const CraftFigure& own : craft.figures) {
        figures.push_back({(own.isShare ? "" : "mean_") + own.name, own.value, own.isShare});
        if (own.isMerit)
            figures.push_back({"tidy_and_" + own.name, isTidy ? own.value : 0, true});
    }
    for (size_t i = 0; i < m_sums.size(); ++i)
        figures[i].value += m_sums[i].value;
    m_sums = std::move(figures);
    ++m_count;
}

std::vector<CraftFigure> CraftStatistics::means() const
{
    std::vector<CraftFigure> figures = m_sums;
    for (CraftFigure& figure : figures)
        figure.value /= m_count;
    return figures;
}

} // namespace tilewright

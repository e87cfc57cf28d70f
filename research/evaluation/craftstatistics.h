#pragma once

#include "core/craft/craft.h"

#include <unordered_set>

namespace tilewright {

/// Measures of craft over a sample of playable levels.
class CraftStatistics
{
public:
    void add(const Craft& craft);

    /// The mean of each measure, under the name that reports give it. Empty if no level was added.
    std::vector<CraftFigure> means() const;

private:
    int m_count = 0;
    std::vector<CraftFigure> m_sums;
    std::unordered_set<std::string> m_plans;
};

} // namespace tilewright

#pragma once

#include "core/scripts/scriptmethod.h"
#include "research/reporter.h"

namespace tilewright::research {

/// `evolved` may be empty.
Report reportScores(const std::string& script, const std::vector<std::string>& names,
                    const ScriptScores& fresh, int maps, std::span<const double> evolved);

} // namespace tilewright::research

#pragma once

#include "app/cli/publisher.h"
#include "core/scripts/scriptmethod.h"

namespace tilewright::cli {

/// `evolved` may be empty.
Report reportScores(const std::string& script, const std::vector<std::string>& names,
                    const ScriptScores& fresh, int maps, std::span<const double> evolved);

} // namespace tilewright::cli

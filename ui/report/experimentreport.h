#pragma once

#include "research/experiments/results.h"

namespace tilewright::ui {

/// Writes report.html and three CSV tables into the folder of results, from the jobs that are finished.
/// Returns what it had to leave out. Throws InputError.
std::vector<std::string> writeReport(const experiments::Results& results, const Registry& registry);

} // namespace tilewright::ui

#pragma once

#include "research/experiments/summary.h"
#include "ui/report/html.h"

namespace tilewright::ui {

/// A row for each figure and a column for each condition, which is tested against the first.
Html summaryTable(const experiments::Comparison& comparison,
                  const std::vector<experiments::FigureSummary>& summaries, std::string_view unit,
                  std::span<const experiments::Published> published);

/// A range plot and some levels for each condition. `levels` has a list for each.
Html rangesAndLevels(const experiments::Comparison& comparison, const Game& game,
                     const std::vector<std::vector<CheckedLevel>>& levels);

} // namespace tilewright::ui

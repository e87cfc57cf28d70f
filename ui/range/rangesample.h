#pragma once

#include "core/samplestatistics.h"
#include "research/evaluation/rangegrid.h"

#include <QString>

namespace tilewright::ui {

/// The levels that one source has given so far.
struct RangeSample
{
    RangeSample(const Game& game, QString sourceTitle) : title(std::move(sourceTitle)), statistics(game) {}

    void add(CheckedLevel level)
    {
        statistics.add(level);
        if (level.analysis.playable())
            playable.push_back(std::move(level));
    }

    /// A copy of an empty grid, with these levels counted into it.
    RangeGrid countedInto(RangeGrid grid) const
    {
        for (const CheckedLevel& level : playable)
            grid.add(level.analysis.metrics);
        return grid;
    }

    QString title;
    SampleStatistics statistics;
    std::vector<CheckedLevel> playable;
};

/// What a range plot shows. All grids have the same axes.
struct RangeView
{
    const Game* game = nullptr;
    std::vector<QString> titles;
    std::vector<RangeGrid> grids;
    bool logarithmic = true;
    /// Whether two grids are shown as one: the first's shares minus the second's.
    bool difference = false;
    /// The metrics of the level being edited, if it is playable.
    std::vector<double> marker;
    std::optional<Cell> chosen;
};

/// One row for each cell of the grids, with each source's count and share.
std::string rangeCsv(const RangeView& view);

} // namespace tilewright::ui

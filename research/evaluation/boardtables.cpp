#include "research/evaluation/boardtables.h"

namespace tilewright::boards {

std::string channelName(int channel)
{
    return channel == 0         ? "cells"
           : channel == Blocker ? "blockers"
                                : fmt::format("colour{}", channel - Blocker);
}

std::vector<Table> testTables()
{
    using Figures = const BoardFigures&;
    Table medians{"Test 1: median counts"};
    Table control{"Test 4: R2 of the counts against those asked for"};
    for (int channel = 0; channel < channelCount; ++channel) {
        const std::string name = channelName(channel);
        medians.columns.push_back(
            {"median_" + name, name, 0, [channel](Figures all) { return all.counts[channel].median(); }});
        if (channel > 0)
            control.columns.push_back(
                {"r2_" + name, name, 3, [channel](Figures all) { return all.control[channel].rSquared(); }});
    }
    control.columns.push_back({"r2_worst", "worst", 3, &BoardFigures::worstRSquared});
    const auto symmetricShare = [](Figures all) {
        const auto found = all.asymmetryRange.find({0, 0});
        return found == all.asymmetryRange.end() ? 0
                                                 : static_cast<double>(found->second) / all.islands.total();
    };
    const auto uniquePieces = [](Figures all) {
        Tally kinds;
        for (const auto& [pair, times] : all.pieceRange)
            kinds.add(pair[1], times);
        return kinds.mean();
    };
    return {
        medians,
        {"Test 3: cells missing from the shape or beyond it, for each board; and the share of boards with "
         "any",
         {{"underfill", "under", 3, [](Figures all) { return all.underfill.mean(); }},
          {"overfill", "over", 3, [](Figures all) { return all.overfill.mean(); }},
          {"underfilled", "any under", 3, [](Figures all) { return 1 - all.underfill.shareOf(0); }},
          {"overfilled", "any over", 3, [](Figures all) { return 1 - all.overfill.shareOf(0); }}}},
        control,
        {"Tests 5 to 7: islands, broken pieces and range",
         {{"startable", "startable", 3, [](Figures all) { return 1 - all.islands.shareOf(0); }},
          {"commonest_islands", "islands", 0, [](Figures all) { return all.islands.commonest(); }},
          {"unbroken", "unbroken", 3, [](Figures all) { return all.broken.shareOf(0); }},
          {"unique_pieces", "unique", 2, uniquePieces},
          {"symmetric_shapes", "symmetric", 3, symmetricShare}}},
        {"Blockers: the share that is mirrored, and the share of their neighbours that are blockers",
         {{"blocker_symmetry", "left-right", 3, [](Figures all) { return all.leftRightSymmetry.value(); }},
          {"blocker_vertical_symmetry", "top-bottom", 3,
           [](Figures all) { return all.topBottomSymmetry.value(); }},
          {"blocker_clustering", "clustering", 3, [](Figures all) { return all.clustering.value(); }}}}};
}

} // namespace tilewright::boards

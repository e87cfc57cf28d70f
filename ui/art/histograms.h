#pragma once

#include <QImage>

#include <map>
#include <string>
#include <vector>

namespace tilewright::ui {

/// A table of small histograms. Those of one column share both scales, so that they can be compared by eye.
struct Histograms
{
    struct Row
    {
        std::string name;
        /// For each column, how often each value came up.
        std::vector<std::map<int, int>> counts;
    };

    std::string title;
    std::vector<std::string> columns;
    std::vector<Row> rows;
};

QImage renderHistograms(const Histograms& histograms);

} // namespace tilewright::ui

#pragma once

#include <QImage>

#include <string>
#include <vector>

namespace tilewright::ui {

struct BarChart
{
    std::string title;
    std::vector<std::string> series;
    /// A name, and a value of zero or more for each series.
    std::vector<std::pair<std::string, std::vector<double>>> groups;
};

QImage renderBarChart(const BarChart& chart);

} // namespace tilewright::ui

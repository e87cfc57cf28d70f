#pragma once

#include "ui/range/rangesample.h"

#include <QWidget>

class QLabel;

namespace tilewright::ui {

/// A small table of the measures of one or two samples.
class RangeFigures : public QWidget
{
public:
    RangeFigures();

    /// Fills a column, or empties it if there is no sample.
    void showColumn(int column, const RangeSample* sample, const RangeGrid* grid);

private:
    std::array<std::vector<QLabel*>, 2> m_columns;
};

} // namespace tilewright::ui

#pragma once

#include "ui/range/rangesample.h"

#include <QWidget>

namespace tilewright::ui {

/// Heatmaps of expressive ranges, side by side or as a difference, with a histogram along each axis.
class RangePlot : public QWidget
{
    Q_OBJECT

public:
    explicit RangePlot(const char* name);

    void showView(RangeView view);
    const RangeView& view() const;

    /// Where a cell of a heatmap lies, in this widget.
    QPoint centreOf(int heatmap, Cell cell) const;

    /// The plot as the bytes of a file.
    QByteArray toPng() const;
    QByteArray toPdf() const;

signals:
    void cellClicked(int heatmap, tilewright::Cell cell);

private:
    // QCustomPlot's header is large, so it stays out of this one.
    class Chart;

    Chart* m_chart;
};

} // namespace tilewright::ui

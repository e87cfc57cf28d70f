#pragma once

#include "ui/common/axes.h"
#include "ui/common/plot.h"
#include "ui/range/rangesample.h"

namespace tilewright::ui {

/// Heatmaps of expressive ranges, side by side or as a difference, with a histogram along each axis.
class RangePlot : public Plot
{
    Q_OBJECT

public:
    using Plot::Plot;

    void showView(RangeView view);
    const RangeView& view() const { return m_view; }

    /// Where a cell of a heatmap lies, in this widget.
    QPoint centreOf(int heatmap, Cell cell) const;

signals:
    void cellClicked(int heatmap, tilewright::Cell cell);

protected:
    void draw(QPainter& painter) const override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    int heatmapCount() const;
    Axes axesOf(int heatmap) const;
    std::optional<std::pair<int, Cell>> cellAt(QPoint point) const;
    /// The cells that hold a level, each with its share of the playable ones in percent.
    std::vector<std::pair<Cell, double>> valuesOf(int heatmap) const;

    void drawTitle(QPainter& painter, int heatmap) const;
    void drawHistograms(QPainter& painter, int heatmap) const;
    void drawMarks(QPainter& painter, const Axes& axes) const;

    RangeView m_view;
};

} // namespace tilewright::ui

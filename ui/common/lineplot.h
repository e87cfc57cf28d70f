#pragma once

#include "ui/common/axes.h"
#include "ui/common/plot.h"

namespace tilewright::ui {

struct Series
{
    enum class Style { Line, Dots };

    QString name;
    QList<QPointF> points;
    Style style = Style::Line;
};

/// Curves over a whole-number axis, with a legend above them.
class LinePlot : public Plot
{
public:
    using Plot::Plot;

    void showSeries(std::vector<Series> series, const QString& xTitle, const QString& yTitle);

protected:
    void draw(QPainter& painter) const override;

private:
    /// Returns the height that it took.
    double drawLegend(QPainter& painter) const;

    std::vector<Series> m_series;
    Axis m_across{.whole = true};
    Axis m_up;
};

} // namespace tilewright::ui

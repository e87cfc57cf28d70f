#pragma once

#include <QWidget>

namespace tilewright::ui {

struct Series
{
    enum class Style { Line, Dots };

    QString name;
    QList<QPointF> points;
    Style style = Style::Line;
};

/// Curves over a whole-number axis, with a legend above them.
class LinePlot : public QWidget
{
public:
    explicit LinePlot(const char* name);

    void showSeries(const std::vector<Series>& series, const QString& xTitle, const QString& yTitle);

private:
    // QCustomPlot's header is large, so it stays out of this one.
    class Chart;

    Chart* m_chart;
};

} // namespace tilewright::ui

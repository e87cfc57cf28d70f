#include "ui/common/lineplot.h"

#include "ui/art/lettering.h"
#include "ui/common/theme.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

constexpr double edgeGap = 8;

QColor seriesColour(size_t index)
{
    // They stay apart under the common kinds of colour blindness, on light and on dark.
    constexpr std::array<QRgb, 7> colours{0x2f7fe0, 0xe08a00, 0x12a37a, 0xd1609f,
                                          0x56b4e9, 0xd5501e, 0x8a8f99};
    return colours[index % colours.size()];
}

void drawSeries(QPainter& painter, Series::Style style, const QPolygonF& pixels, const QColor& colour)
{
    if (style == Series::Style::Dots || pixels.size() == 1) {
        for (const QPointF pixel : pixels)
            drawDot(painter, pixel, style == Series::Style::Dots ? 7 : 3, colour);
        return;
    }
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    // A wider line of thousands of points would hold up the window.
    painter.setPen(QPen(colour, 1));
    painter.drawPolyline(pixels);
    painter.restore();
}

/// With a little room at both ends.
Range loosened(Range range)
{
    const double room = range.high > range.low ? 0.03 * (range.high - range.low) : 0.5;
    return {range.low - room, range.high + room};
}

} // namespace

void LinePlot::showSeries(std::vector<Series> series, const QString& xTitle, const QString& yTitle)
{
    m_series = std::move(series);
    std::optional<Range> across;
    Range up;
    for (Series& each : m_series) {
        each.points.removeIf([](QPointF point) { return !std::isfinite(point.y()); });
        for (const QPointF point : std::as_const(each.points)) {
            across = across.value_or(Range{point.x(), point.x()}).including(point.x());
            up = up.including(point.y());
        }
    }
    m_across = {loosened(across.value_or(Range{0, 1})), xTitle, true};
    m_up = {up.high > up.low ? Range{up.low, loosened(up).high} : Range{0, 1}, yTitle};
    update();
}

double LinePlot::drawLegend(QPainter& painter) const
{
    constexpr double sampleWidth = 16;
    const double line = fontMetrics().height();
    QPointF next(edgeGap, edgeGap / 2 + line / 2);
    for (size_t i = 0; i < m_series.size(); ++i) {
        const Series& series = m_series[i];
        if (series.name.isEmpty())
            continue;
        const double entryWidth = sampleWidth + 4 + fontMetrics().horizontalAdvance(series.name);
        if (next.x() > edgeGap && next.x() + entryWidth > width())
            next = {edgeGap, next.y() + line};
        const QPointF half(sampleWidth / 2, 0);
        drawSeries(painter, series.style,
                   series.style == Series::Style::Dots ? QPolygonF(QList{next + half})
                                                       : QPolygonF({next, next + 2 * half}),
                   seriesColour(i));
        painter.setPen(colourOf(Tone::Text));
        drawLabel(painter, next + QPointF(sampleWidth + 4, 0), Qt::AlignLeft | Qt::AlignVCenter, series.name);
        next.rx() += entryWidth + 12;
    }
    return next.x() > edgeGap ? next.y() + line / 2 : 0;
}

void LinePlot::draw(QPainter& painter) const
{
    const QMarginsF margins(edgeGap / 2, drawLegend(painter) + edgeGap, 2 * edgeGap, edgeGap / 2);
    const Axes axes(QRectF(rect()) - margins, m_across, m_up, fontMetrics());
    axes.drawGrid(painter);
    axes.draw(painter);
    for (size_t i = 0; i < m_series.size(); ++i) {
        QPolygonF pixels;
        for (const QPointF point : m_series[i].points)
            pixels << axes.pixelOf(point);
        drawSeries(painter, m_series[i].style, pixels, seriesColour(i));
    }
}

} // namespace tilewright::ui

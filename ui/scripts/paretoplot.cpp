#include "ui/scripts/paretoplot.h"

#include "ui/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tilewright::ui {

namespace {

/// The points that no other beats on both axes.
QList<QPointF> frontOf(QList<QPointF> points)
{
    std::ranges::sort(points, std::greater(), [](QPointF point) { return std::pair(point.x(), point.y()); });
    QList<QPointF> front;
    for (const QPointF point : std::as_const(points)) {
        if (front.isEmpty() || point.y() > front.back().y())
            front << point;
    }
    return front;
}

} // namespace

ParetoPlot::ParetoPlot() : Plot("paretoPlot")
{
    setCursor(Qt::PointingHandCursor);
}

void ParetoPlot::showMembers(View view)
{
    m_view = std::move(view);
    update();
}

Axes ParetoPlot::axes() const
{
    QPointF lowest = members().empty() ? QPointF() : QPointF(0.9, 0.9);
    for (const QPointF scores : members())
        lowest = {std::min(lowest.x(), scores.x()), std::min(lowest.y(), scores.y())};
    // A population that has done well huddles near 1, so the axes start at the tenth below its worst.
    const auto axisFrom = [](double low, const QString& title) {
        const double start = std::floor(10 * low) / 10;
        return Axis{{start - 0.04 * (1 - start), 1 + 0.04 * (1 - start)}, title};
    };
    return {QRectF(rect()) - QMarginsF(4, 10, 12, 4), axisFrom(lowest.x(), m_view.xTitle),
            axisFrom(lowest.y(), m_view.yTitle), fontMetrics()};
}

void ParetoPlot::draw(QPainter& painter) const
{
    const Axes frame = axes();
    frame.drawGrid(painter);
    frame.draw(painter);
    QColor faint = colourOf(Tone::Muted);
    faint.setAlpha(110);
    for (const QPointF scores : members())
        drawDot(painter, frame.pixelOf(scores), 4, faint);

    QPolygonF steps;
    for (const QPointF scores : frontOf(members())) {
        const QPointF pixel = frame.pixelOf(scores);
        if (!steps.isEmpty())
            steps << QPointF(pixel.x(), steps.back().y());
        steps << pixel;
        drawDot(painter, pixel, 8, colourOf(Tone::Accent));
    }
    painter.setPen(colourOf(Tone::Accent));
    painter.drawPolyline(steps);

    if (m_view.best) {
        const QPolygonF diamond({{-6.5, 0}, {0, -6.5}, {6.5, 0}, {0, 6.5}});
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(colourOf(Tone::Text));
        painter.setBrush(colourOf(Tone::Good));
        painter.drawPolygon(diamond.translated(frame.pixelOf(members()[*m_view.best])));
    }
    if (m_view.chosen)
        drawDot(painter, frame.pixelOf(members()[*m_view.chosen]), 17, Qt::NoBrush,
                QPen(colourOf(Tone::Warning), 2));
}

QPoint ParetoPlot::positionOf(int member) const
{
    return axes().pixelOf(members()[member]).toPoint();
}

void ParetoPlot::mousePressEvent(QMouseEvent* event)
{
    const Axes frame = axes();
    int nearest = 16;
    std::optional<int> found;
    for (int member = 0; member < std::ssize(members()); ++member) {
        const int distance = (frame.pixelOf(members()[member]).toPoint() - event->pos()).manhattanLength();
        if (distance <= nearest) {
            nearest = distance;
            found = member;
        }
    }
    if (found && event->button() == Qt::LeftButton)
        emit chosen(*found);
}

} // namespace tilewright::ui

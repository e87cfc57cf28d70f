#include "ui/common/axes.h"

#include "ui/art/lettering.h"
#include "ui/common/theme.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

constexpr double tickLength = 4;
constexpr double labelGap = 7;

} // namespace

std::vector<double> Axis::ticks(int most) const
{
    const double leastStep = std::max((range.high - range.low) / std::max(1, most - 1), whole ? 1.0 : 0.0);
    const double decade = std::pow(10, std::floor(std::log10(leastStep)));
    double step = 10 * decade;
    for (const double multiple : {5, 2, 1})
        step = multiple * decade >= leastStep ? multiple * decade : step;
    std::vector<double> values;
    for (auto i = std::llround(std::ceil(range.low / step)); static_cast<double>(i) * step <= range.high; ++i)
        values.push_back(static_cast<double>(i) * step);
    return values;
}

QString tickLabel(double value)
{
    return QString::number(value, 'g', 7);
}

Axes::Axes(QRectF bounds, Axis across, Axis up, const QFontMetrics& lettering)
    : m_across(std::move(across))
    , m_up(std::move(up))
    , m_bounds(bounds)
    , m_area(bounds)
{
    const double line = lettering.height();
    const auto roomFor = [line](const QString& title) { return title.isEmpty() ? 0 : line + 2; };
    const auto fitting = [](double length, double pitch) {
        return std::clamp(static_cast<int>(length / pitch), 4, 10);
    };
    m_area.setBottom(bounds.bottom() - labelGap - line - roomFor(m_across.title));
    m_upTicks = m_up.ticks(fitting(m_area.height(), 2 * line));
    int widest = 0;
    for (const double value : m_upTicks)
        widest = std::max(widest, lettering.horizontalAdvance(tickLabel(value)));
    m_area.setLeft(bounds.left() + roomFor(m_up.title) + widest + labelGap + 2);
    m_acrossTicks = m_across.ticks(fitting(m_area.width(), 3.2 * line));
}

QPointF Axes::pixelOf(QPointF value) const
{
    return {m_area.left() + m_across.shareOf(value.x()) * m_area.width(),
            m_area.bottom() - m_up.shareOf(value.y()) * m_area.height()};
}

QPointF Axes::valueAt(QPointF pixel) const
{
    return {std::lerp(m_across.range.low, m_across.range.high, (pixel.x() - m_area.left()) / m_area.width()),
            std::lerp(m_up.range.low, m_up.range.high, (m_area.bottom() - pixel.y()) / m_area.height())};
}

void Axes::drawGrid(QPainter& painter) const
{
    painter.setPen(QPen(colourOf(Tone::Border), 1, Qt::DotLine));
    for (const double value : m_acrossTicks)
        painter.drawLine(pixelOf({value, m_up.range.low}), pixelOf({value, m_up.range.high}));
    for (const double value : m_upTicks)
        painter.drawLine(pixelOf({m_across.range.low, value}), pixelOf({m_across.range.high, value}));
}

void Axes::draw(QPainter& painter) const
{
    const auto drawTick = [&](QPointF foot, QPointF outward, Qt::Alignment alignment, double value) {
        painter.setPen(colourOf(Tone::Border));
        painter.drawLine(foot, foot + tickLength * outward);
        painter.setPen(colourOf(Tone::Muted));
        drawLabel(painter, foot + labelGap * outward, alignment, tickLabel(value));
    };
    painter.setPen(colourOf(Tone::Border));
    painter.drawPolyline(QPolygonF({m_area.topLeft(), m_area.bottomLeft(), m_area.bottomRight()}));
    for (const double value : m_acrossTicks)
        drawTick(pixelOf({value, m_up.range.low}), {0, 1}, Qt::AlignHCenter | Qt::AlignTop, value);
    for (const double value : m_upTicks)
        drawTick(pixelOf({m_across.range.low, value}), {-1, 0}, Qt::AlignRight | Qt::AlignVCenter, value);

    const auto fitted = [&painter](const QString& title, double room) {
        return painter.fontMetrics().elidedText(title, Qt::ElideRight, static_cast<int>(room));
    };
    painter.setPen(colourOf(Tone::Text));
    drawLabel(painter, {m_area.center().x(), m_bounds.bottom()}, Qt::AlignHCenter | Qt::AlignBottom,
              fitted(m_across.title, m_area.width()));
    drawUprightLabel(painter, {m_bounds.left(), m_area.center().y()}, Qt::AlignHCenter | Qt::AlignTop,
                     fitted(m_up.title, m_bounds.height()));
}

} // namespace tilewright::ui

#include "ui/suggestions/rangeslider.h"

#include "ui/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tilewright::ui {
namespace {

constexpr double handleRadius = 6;
constexpr double inset = handleRadius + 2;

} // namespace

RangeSlider::RangeSlider(bool wholeNumbers) : m_wholeNumbers(wholeNumbers)
{
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setMinimumWidth(70);
    setCursor(Qt::PointingHandCursor);
}

void RangeSlider::setScale(Range span, std::optional<Range> reached)
{
    m_span = span;
    m_reached = reached;
    update();
}

void RangeSlider::setValue(std::optional<Range> value)
{
    m_value = value;
    update();
}

double RangeSlider::positionOf(double value) const
{
    const double share =
        m_span.high > m_span.low ? (m_span.clamp(value) - m_span.low) / (m_span.high - m_span.low) : 0.5;
    return inset + share * (width() - 2 * inset);
}

double RangeSlider::valueAt(double x) const
{
    const double value =
        m_span.clamp(std::lerp(m_span.low, m_span.high, (x - inset) / (width() - 2 * inset)));
    return m_wholeNumbers ? std::round(value) : value;
}

void RangeSlider::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(isEnabled() ? 1 : 0.4);
    const double middle = height() / 2.0;
    const auto bar = [&](Range range, const QColor& colour, double thickness) {
        painter.setPen(QPen(colour, thickness, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QLineF(positionOf(range.low), middle, positionOf(range.high), middle));
    };
    bar(m_span, colourOf(Tone::Border), 2);
    if (m_reached) {
        QColor band = colourOf(Tone::Good);
        band.setAlpha(75);
        // A single value still needs some length to show.
        bar({m_reached->low, std::max(m_reached->high, m_reached->low + (m_span.high - m_span.low) / 200)},
            band, 9);
    }
    if (!m_value)
        return;
    bar(*m_value, colourOf(Tone::Accent), 4);
    painter.setPen(QPen(colourOf(Tone::Accent), 2));
    painter.setBrush(palette().base());
    for (const double end : {m_value->low, m_value->high})
        painter.drawEllipse(QPointF(positionOf(end), middle), handleRadius, handleRadius);
}

void RangeSlider::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    const double x = event->position().x();
    if (m_value)
        m_anchor = std::abs(x - positionOf(m_value->low)) < std::abs(x - positionOf(m_value->high))
                       ? m_value->high
                       : m_value->low;
    else
        m_anchor = valueAt(x);
    mouseMoveEvent(event);
}

void RangeSlider::mouseMoveEvent(QMouseEvent* event)
{
    if (m_anchor)
        emit edited(Range{*m_anchor, *m_anchor}.including(valueAt(event->position().x())));
}

void RangeSlider::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (std::exchange(m_anchor, std::nullopt))
        emit released();
}

} // namespace tilewright::ui

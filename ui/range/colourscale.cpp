#include "ui/range/colourscale.h"

#include "ui/art/lettering.h"
#include "ui/art/rangeimage.h"
#include "ui/common/theme.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

constexpr double scaleBarWidth = 12;

} // namespace

ColourScale::ColourScale(const RangeView& view, double largest)
    : m_isDifference(view.difference)
    , m_isLogarithmic(view.logarithmic && !view.difference)
{
    const int mostLevels = std::max(100, std::ranges::max(view.grids, {}, &RangeGrid::total).total());
    const double oneLevel = 100.0 / mostLevels;
    const double top = std::max(largest, 2 * oneLevel);
    m_axis = m_isDifference ? Axis{{-top, top}, "Difference in % of playable levels"}
                            : Axis{{m_isLogarithmic ? oneLevel : 0, top}, "% of playable levels"};
}

double ColourScale::positionOf(double percent) const
{
    const auto [low, high] = m_axis.range;
    return m_isLogarithmic ? std::log(percent / low) / std::log(high / low) : m_axis.shareOf(percent);
}

QColor ColourScale::colourAt(double position) const
{
    static constexpr std::array<QColor, 3> secondToFirst{
        {{0xe0, 0x7a, 0x00}, {0xe4, 0xe6, 0xea}, {0x2f, 0x7f, 0xe0}}};
    return m_isDifference ? colourAlong(secondToFirst, position) : heatColour(position);
}

double ColourScale::widthFor(const QFontMetrics& lettering)
{
    return scaleBarWidth + lettering.horizontalAdvance(" -0.005 ") + lettering.height();
}

void ColourScale::draw(QPainter& painter, const QRectF& bounds) const
{
    constexpr int stops = 8;
    const QRectF bar(bounds.topLeft(), QSizeF(scaleBarWidth, bounds.height()));
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    for (int i = 0; i <= stops; ++i)
        gradient.setColorAt(1.0 * i / stops, colourAt(1.0 * i / stops));
    painter.fillRect(bar, gradient);

    // Powers of ten alone may leave a narrow scale with a single label.
    const auto [low, high] = m_axis.range;
    painter.setPen(colourOf(Tone::Muted));
    for (const double value :
         m_isLogarithmic ? std::vector{low, std::sqrt(low * high), high} : m_axis.ticks(8)) {
        drawLabel(painter, bar.bottomRight() + QPointF(5, -positionOf(value) * bar.height()),
                  Qt::AlignLeft | Qt::AlignVCenter,
                  QString::number(value, 'g', std::abs(value) < 10 ? 2 : 3));
    }
    painter.setPen(colourOf(Tone::Text));
    drawUprightLabel(painter, {bounds.right(), bar.center().y()}, Qt::AlignHCenter | Qt::AlignBottom,
                     m_axis.title);
}

} // namespace tilewright::ui

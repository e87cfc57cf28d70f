#pragma once

#include "ui/common/axes.h"
#include "ui/range/rangesample.h"

#include <QColor>

namespace tilewright::ui {

/// The colours of a range plot's cells, for their shares in percent.
class ColourScale
{
public:
    /// `largest` is the greatest magnitude in any cell.
    ColourScale(const RangeView& view, double largest);

    QColor colourFor(double percent) const { return colourAt(positionOf(percent)); }

    /// The width that draw() needs.
    static double widthFor(const QFontMetrics& lettering);
    /// A bar of the colours, with its labels and its title.
    void draw(QPainter& painter, const QRectF& bounds) const;

private:
    double positionOf(double percent) const;
    QColor colourAt(double position) const;

    bool m_isDifference;
    bool m_isLogarithmic;
    Axis m_axis;
};

} // namespace tilewright::ui

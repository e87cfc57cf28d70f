#pragma once

#include "core/range.h"

#include <QFontMetrics>
#include <QRectF>

class QPainter;

namespace tilewright::ui {

struct Axis
{
    /// It must have some width.
    Range range{0, 1};
    QString title;
    bool whole = false;

    /// Round values within the range, and no more than `most`, or two.
    std::vector<double> ticks(int most) const;
    /// From 0 at the low end to 1 at the high one.
    double shareOf(double value) const { return (value - range.low) / (range.high - range.low); }
};

/// A tick's value as it is written.
QString tickLabel(double value);

/// A left and a bottom axis, and the area between them.
class Axes
{
public:
    /// The labels and titles lie inside `bounds` too.
    Axes(QRectF bounds, Axis across, Axis up, const QFontMetrics& lettering);

    const QRectF& area() const { return m_area; }
    QPointF pixelOf(QPointF value) const;
    QPointF valueAt(QPointF pixel) const;

    void drawGrid(QPainter& painter) const;
    void draw(QPainter& painter) const;

private:
    Axis m_across;
    Axis m_up;
    std::vector<double> m_acrossTicks;
    std::vector<double> m_upTicks;
    QRectF m_bounds;
    QRectF m_area;
};

} // namespace tilewright::ui

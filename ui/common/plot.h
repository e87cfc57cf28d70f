#pragma once

#include <QPen>
#include <QWidget>

namespace tilewright::ui {

/// A widget that draws a chart in the theme's colours, on the screen or into a file.
class Plot : public QWidget
{
public:
    explicit Plot(const char* name);

    /// The plot as the bytes of a file.
    QByteArray toPng() const;
    QByteArray toPdf() const;

protected:
    /// Draws within rect(), on a background that is filled already.
    virtual void draw(QPainter& painter) const = 0;
    void paintEvent(QPaintEvent* event) override;

private:
    void drawWhole(QPainter& painter) const;
};

void drawDot(QPainter& painter, QPointF centre, double diameter, const QBrush& fill,
             const QPen& rim = Qt::NoPen);

} // namespace tilewright::ui

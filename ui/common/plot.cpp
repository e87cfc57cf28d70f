#include "ui/common/plot.h"

#include "ui/art/sheet.h"

#include <QApplication>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace tilewright::ui {

Plot::Plot(const char* name)
{
    setObjectName(name);
    setMinimumSize(200, 140);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

QByteArray Plot::toPng() const
{
    constexpr int sharpness = 2;
    QImage image(size() * sharpness, QImage::Format_RGB32);
    QPainter painter(&image);
    painter.scale(sharpness, sharpness);
    drawWhole(painter);
    painter.end();
    return pngBytes(image);
}

QByteArray Plot::toPdf() const
{
    constexpr double pointsPerInch = 72;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Tilewright");
    writer.setResolution(logicalDpiY());
    writer.setPageSize(QPageSize(QSizeF(size()) * pointsPerInch / logicalDpiY(), QPageSize::Point, {},
                                 QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    drawWhole(painter);
    painter.end();
    return buffer.data();
}

void Plot::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    drawWhole(painter);
}

void Plot::drawWhole(QPainter& painter) const
{
    // In pixels, so that text is as large on every device as the layout has measured it.
    QFont lettering = font();
    lettering.setPixelSize(fontInfo().pixelSize());
    painter.setFont(lettering);
    painter.fillRect(rect(), QApplication::palette().base());
    draw(painter);
}

void drawDot(QPainter& painter, QPointF centre, double diameter, const QBrush& fill, const QPen& rim)
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(rim);
    painter.setBrush(fill);
    painter.drawEllipse(centre, diameter / 2, diameter / 2);
    painter.restore();
}

} // namespace tilewright::ui

#include "ui/art/barchart.h"

#include "ui/art/lettering.h"

#include <QPainter>

namespace tilewright::ui {

QImage renderBarChart(const BarChart& chart)
{
    constexpr QRectF area(40, 110, 920, 400);
    constexpr std::array<QRgb, 4> colours{0x1d5fe0, 0xf57c00, 0x15936b, 0x7a3ce0};

    const auto application = applicationForFonts();
    QImage image(1000, 560, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setFont(QFont(painter.font().family(), 12));
    drawLabel(painter, {area.left(), 20}, Qt::AlignLeft | Qt::AlignTop, QString::fromStdString(chart.title));
    painter.setFont(QFont(painter.font().family(), 10));
    for (size_t i = 0; i < chart.series.size(); ++i) {
        const QPointF corner(area.left() + 200.0 * static_cast<double>(i), 56);
        painter.fillRect(QRectF(corner, QSizeF(14, 14)), QColor(colours[i % colours.size()]));
        drawLabel(painter, corner + QPointF(20, 7), Qt::AlignLeft | Qt::AlignVCenter,
                  QString::fromStdString(chart.series[i]));
    }
    double highest = 1e-9;
    for (const auto& [name, values] : chart.groups)
        highest = std::max(highest, std::ranges::max(values));
    const double pitch = area.width() / static_cast<double>(chart.groups.size());
    const double width = pitch / static_cast<double>(chart.series.size() + 1);
    for (int group = 0; group < std::ssize(chart.groups); ++group) {
        const auto& [name, values] = chart.groups[group];
        for (int i = 0; i < std::ssize(values); ++i) {
            const double height = area.height() * values[i] / highest;
            const QRectF bar(area.left() + group * pitch + (i + 0.5) * width, area.bottom() - height,
                             width - 2, height);
            painter.fillRect(bar, QColor(colours[i % colours.size()]));
            drawLabel(painter, {bar.center().x(), bar.top() - 2}, Qt::AlignHCenter | Qt::AlignBottom,
                      QString::number(values[i], 'f', 2));
        }
        drawLabel(painter, {area.left() + (group + 0.5) * pitch, area.bottom() + 8},
                  Qt::AlignHCenter | Qt::AlignTop, QString::fromStdString(name));
    }
    painter.drawLine(area.bottomLeft(), area.bottomRight());
    painter.end();
    return image;
}

} // namespace tilewright::ui

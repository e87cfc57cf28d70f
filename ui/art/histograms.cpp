#include "ui/art/histograms.h"

#include "ui/art/lettering.h"

#include <QPainter>

#include <numeric>

namespace tilewright::ui {
namespace {

struct Scale
{
    int lowest = 0;
    int highest = 0;
    double largestShare = 1e-9;
};

double totalOf(const std::map<int, int>& counts)
{
    return std::accumulate(counts.begin(), counts.end(), 0.0,
                           [](double sum, const auto& each) { return sum + each.second; });
}

Scale scaleOf(const Histograms& histograms, size_t column)
{
    Scale scale;
    for (const Histograms::Row& row : histograms.rows) {
        const double total = totalOf(row.counts[column]);
        for (const auto& [value, times] : row.counts[column])
            scale = {std::min(scale.lowest, value), std::max(scale.highest, value),
                     std::max(scale.largestShare, times / total)};
    }
    return scale;
}

void drawPanel(QPainter& painter, const QRectF& area, const std::map<int, int>& counts, const Scale& scale)
{
    const int values = scale.highest - scale.lowest + 1;
    const double pitch = area.width() / values;
    const double total = totalOf(counts);
    painter.fillRect(area, QColor(0xf3f5f8));
    for (const auto& [value, times] : counts) {
        const double height = std::max(1.0, area.height() * times / total / scale.largestShare);
        painter.fillRect(QRectF(area.left() + (value - scale.lowest) * pitch, area.bottom() - height,
                                pitch > 4 ? pitch - 1 : std::max(1.0, pitch), height),
                         QColor(0x1d5fe0));
    }
    painter.drawLine(area.bottomLeft(), area.bottomRight());

    int step = 1;
    for (int i = 0; step * pitch < 34; ++i)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    for (int tick = scale.lowest / step * step; tick <= scale.highest; tick += step) {
        drawLabel(painter, {area.left() + (tick - scale.lowest + 0.5) * pitch, area.bottom() + 3},
                  Qt::AlignHCenter | Qt::AlignTop, QString::number(tick));
    }
}

} // namespace

QImage renderHistograms(const Histograms& histograms)
{
    constexpr QPoint corner(170, 80);
    const auto columns = static_cast<int>(histograms.columns.size());
    const QSize pitch(std::max(190, 820 / columns), 140);

    const auto application = applicationForFonts();
    QImage image(corner.x() + columns * pitch.width(),
                 corner.y() + static_cast<int>(histograms.rows.size()) * pitch.height(),
                 QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setFont(QFont(painter.font().family(), 12));
    drawLabel(painter, {16, 16}, Qt::AlignLeft | Qt::AlignTop, QString::fromStdString(histograms.title));
    painter.setFont(QFont(painter.font().family(), 9));
    for (int column = 0; column < columns; ++column) {
        const Scale scale = scaleOf(histograms, column);
        QRectF area(corner + QPoint(column * pitch.width(), 0), pitch - QSize(20, 34));
        drawLabel(painter, area.topLeft() - QPointF(0, 6), Qt::AlignLeft | Qt::AlignBottom,
                  QString("%1 (top: %2%)")
                      .arg(QString::fromStdString(histograms.columns[column]))
                      .arg(qRound(100 * scale.largestShare)));
        for (const Histograms::Row& row : histograms.rows) {
            if (column == 0)
                drawLabel(painter, {16, area.center().y()}, Qt::AlignLeft | Qt::AlignVCenter,
                          QString::fromStdString(row.name));
            drawPanel(painter, area, row.counts[column], scale);
            area.translate(0, pitch.height());
        }
    }
    painter.end();
    return image;
}

} // namespace tilewright::ui

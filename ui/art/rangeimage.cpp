#include "ui/art/rangeimage.h"

#include "ui/art/lettering.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

struct Layout
{
    QSize image;
    int fontPixels;
    int mostTicks;
    QRectF plot;

    QRectF legend() const { return {plot.right() + 30, plot.top(), 20, plot.height()}; }
};

constexpr Layout fullLayout{{1000, 660}, 16, 12, {90, 60, 760, 520}};
constexpr Layout smallLayout{{660, 480}, 22, 6, {100, 50, 420, 350}};

/// Calls `draw(position, label)` for some round values, with positions from 0 to 1.
template <typename Draw>
void forEachTick(const Game& game, const RangeAxis& axis, int mostTicks, const Draw& draw)
{
    const Range extent = axis.extent();
    const double step = RangeAxis::covering(game, axis.metric, extent, mostTicks).step;
    for (auto tick = std::llround(std::ceil(extent.low / step));
         static_cast<double>(tick) * step <= extent.high; ++tick) {
        const double value = static_cast<double>(tick) * step;
        draw((value - extent.low) / (extent.high - extent.low), QString::number(value));
    }
}

void drawAxes(QPainter& painter, const Game& game, const RangeGrid& grid, const Layout& layout)
{
    const QRectF& plotArea = layout.plot;
    forEachTick(game, grid.x(), layout.mostTicks, [&](double position, const QString& label) {
        const QPointF foot = plotArea.bottomLeft() + QPointF(position * plotArea.width(), 0);
        painter.drawLine(foot, foot + QPointF(0, 5));
        drawLabel(painter, foot + QPointF(0, 8), Qt::AlignHCenter | Qt::AlignTop, label);
    });
    forEachTick(game, grid.y(), layout.mostTicks, [&](double position, const QString& label) {
        const QPointF foot = plotArea.bottomLeft() - QPointF(0, position * plotArea.height());
        painter.drawLine(foot, foot - QPointF(5, 0));
        drawLabel(painter, foot - QPointF(9, 0), Qt::AlignRight | Qt::AlignVCenter, label);
    });
    const auto titleOf = [&](const RangeAxis& axis) {
        return QString::fromStdString(game.info().metrics[axis.metric].title);
    };
    drawLabel(painter, {plotArea.center().x(), plotArea.bottom() + 32 + layout.fontPixels}, Qt::AlignCenter,
              titleOf(grid.x()));
    drawUprightLabel(painter, {30, plotArea.center().y()}, Qt::AlignCenter, titleOf(grid.y()));
}

QImage render(const Game& game, const RangeGrid& grid, const std::string& title, const Layout& layout)
{
    const QRectF& plotArea = layout.plot;
    const QRectF legendArea = layout.legend();
    const auto application = applicationForFonts();
    QImage image(layout.image, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    QFont font;
    font.setPixelSize(layout.fontPixels);
    painter.setFont(font);

    const Grid<int>& counts = grid.counts();
    const int most = std::max(2, std::ranges::max(counts.cells()));
    const auto intensityOf = [most](int count) { return std::log(count) / std::log(most); };
    const QSizeF cellSize(plotArea.width() / counts.width(), plotArea.height() / counts.height());
    for (const Cell cell : counts.where([](int count) { return count > 0; })) {
        const QPointF corner(plotArea.left() + cell.x * cellSize.width(),
                             plotArea.bottom() - (cell.y + 1) * cellSize.height());
        painter.fillRect(QRectF(corner, cellSize), heatColour(intensityOf(counts[cell])));
    }
    for (int y = 0; y < static_cast<int>(legendArea.height()); ++y)
        painter.fillRect(QRectF(legendArea.left(), legendArea.bottom() - y - 1, legendArea.width(), 1),
                         heatColour(y / legendArea.height()));
    std::vector<int> labelled{most};
    for (int count = 1; count == 1 || intensityOf(count) < 0.9; count *= 10)
        labelled.push_back(count);
    for (const int count : labelled) {
        drawLabel(painter, legendArea.bottomRight() + QPointF(8, -intensityOf(count) * legendArea.height()),
                  Qt::AlignLeft | Qt::AlignVCenter, QString::number(count));
    }
    drawLabel(painter, legendArea.topLeft() - QPointF(0, 22), Qt::AlignLeft | Qt::AlignVCenter, "Levels");
    drawLabel(painter, plotArea.topLeft() - QPointF(0, 22), Qt::AlignLeft | Qt::AlignVCenter,
              QString::fromStdString(title));
    painter.drawRect(plotArea);
    drawAxes(painter, game, grid, layout);
    return image;
}

} // namespace

QColor colourAlong(std::span<const QColor> stops, double share)
{
    const double position = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const size_t index = std::min(static_cast<size_t>(position), stops.size() - 2);
    const auto blend = [&](int (QColor::*channel)() const noexcept) {
        return qRound(std::lerp((stops[index].*channel)(), (stops[index + 1].*channel)(),
                                position - static_cast<double>(index)));
    };
    return {blend(&QColor::red), blend(&QColor::green), blend(&QColor::blue)};
}

QColor heatColour(double intensity)
{
    static constexpr std::array<QColor, 5> stops{
        {{0x3d, 0x2f, 0x8f}, {0x2b, 0x6c, 0xb3}, {0x1f, 0xa5, 0x9b}, {0x8b, 0xd0, 0x5a}, {0xff, 0xdf, 0x3d}}};
    return colourAlong(stops, intensity);
}

QImage renderRange(const Game& game, const RangeGrid& grid, const std::string& title)
{
    return render(game, grid, title, fullLayout);
}

QImage renderSmallRange(const Game& game, const RangeGrid& grid, const std::string& title)
{
    return render(game, grid, title, smallLayout);
}

} // namespace tilewright::ui

#include "ui/art/tileart.h"

#include "core/io/installation.h"

#include <QPainter>
#include <QSvgRenderer>

namespace tilewright::ui {
namespace {

// Zooming passes through many sizes, and the largest take megabytes.
constexpr size_t mostCachedSizes = 6;

QImage renderTile(const TileInfo& tile, int pixels)
{
    QImage image(pixels, pixels, QImage::Format_ARGB32_Premultiplied);
    // A sprite that cannot be read leaves this colour, which no art uses.
    image.fill(Qt::magenta);
    QPainter painter(&image);
    for (const std::string& sprite : tile.sprites)
        QSvgRenderer(QString::fromStdString((dataFolder() / "art" / (sprite + ".svg")).string()))
            .render(&painter);
    return image;
}

} // namespace

const QImage& TileArt::tile(Tile tile, int pixels) const
{
    if (!m_tilesByPixels.contains(pixels) && m_tilesByPixels.size() >= mostCachedSizes)
        m_tilesByPixels.clear();
    QImage& image = m_tilesByPixels.try_emplace(pixels, m_game.tileCount()).first->second[tile];
    if (image.isNull())
        image = renderTile(m_game.info().tiles[tile], pixels);
    return image;
}

void TileArt::paint(QPainter& painter, const Level& level, double tileSize, const QRectF& visible) const
{
    const int pixels = std::max(1, qRound(tileSize * painter.device()->devicePixelRatioF()));
    const auto isSolid = [&](Cell cell) {
        return !level.contains(cell) || m_game.info().tiles[level[cell]].kind == TileKind::Solid;
    };
    const QColor shade(20, 20, 40, 34);
    for (int i = 0; i < level.area(); ++i) {
        const Cell cell = level.cellAt(i);
        const QRectF rect = cellRect(cell, tileSize);
        if (!visible.isNull() && !visible.intersects(rect))
            continue;
        painter.drawImage(rect, tile(level[i], pixels));
        // Walls cast a short shadow, which makes them read as raised.
        const double depth = tileSize * 0.11;
        if (!isSolid(cell) && isSolid(cell - Cell{0, 1}))
            painter.fillRect(QRectF(rect.topLeft(), QSizeF(tileSize, depth)), shade);
        if (!isSolid(cell) && isSolid(cell - Cell{1, 0}))
            painter.fillRect(QRectF(rect.topLeft(), QSizeF(depth / 2, tileSize)), shade);
    }
}

QImage TileArt::thumbnail(const Level& level, QSize room) const
{
    const int pixels = std::max(1, std::min(room.width() / level.width(), room.height() / level.height()));
    QImage image(level.width() * pixels, level.height() * pixels, QImage::Format_ARGB32_Premultiplied);
    QPainter painter(&image);
    paint(painter, level, pixels);
    return image;
}

} // namespace tilewright::ui

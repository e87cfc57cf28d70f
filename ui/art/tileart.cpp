#include "ui/art/tileart.h"

#include "ui/art/mapart.h"

#include <QPainter>

#include <cstring>

namespace tilewright::ui {
namespace {

// Zooming passes through many sizes, and the largest take megabytes.
constexpr size_t mostCachedSizes = 8;
constexpr int bandGap = 3;

template <typename Names>
QImage renderSprites(SpritePainter& brush, const Names& sprites, int pixels, QColor background)
{
    QImage image(pixels, pixels, QImage::Format_ARGB32_Premultiplied);
    image.fill(background);
    QPainter painter(&image);
    for (const std::string_view sprite : sprites)
        brush.paint(painter, image.rect(), sprite);
    return image;
}

/// A tile whose sprite cannot be read keeps this colour, which no art uses.
constexpr Qt::GlobalColor missingArt = Qt::magenta;

} // namespace

TileArt::Pictures& TileArt::picturesAt(int pixels) const
{
    if (!m_byPixels.contains(pixels) && m_byPixels.size() >= mostCachedSizes)
        m_byPixels.clear();
    return m_byPixels[pixels];
}

void TileArt::useMapArt(std::shared_ptr<const MapArt> art)
{
    if (std::exchange(m_mapArt, std::move(art)) != m_mapArt)
        m_byPixels.clear();
}

const QImage& TileArt::tile(Tile tile, int pixels) const
{
    QImage& image = picturesAt(pixels).tiles[tile];
    if (const QImage own = image.isNull() && m_mapArt != nullptr ? m_mapArt->tile(tile) : QImage();
        !own.isNull())
        image = own.scaled(pixels, pixels, Qt::IgnoreAspectRatio,
                           pixels < own.width() ? Qt::SmoothTransformation : Qt::FastTransformation);
    if (image.isNull())
        image = renderSprites(m_brush, m_game.info().tiles[tile].sprites, pixels, missingArt);
    return image;
}

const QImage& TileArt::sprite(std::string_view name, int pixels) const
{
    QImage& image = picturesAt(pixels).sprites[std::string(name)];
    if (image.isNull())
        image = renderSprites(m_brush, std::array{name}, pixels, Qt::transparent);
    return image;
}

const QImage& TileArt::cell(const Level& level, Cell cell, int pixels) const
{
    const std::span<const std::string_view> layers = m_game.spritesAt(level, cell);
    if (layers.empty())
        return tile(level[cell], pixels);
    QImage& image = picturesAt(pixels).joined[{layers.begin(), layers.end()}];
    if (image.isNull())
        image = renderSprites(m_brush, layers, pixels, missingArt);
    return image;
}

void TileArt::paint(QPainter& painter, const Level& level, double tileSize, const QRectF& visible) const
{
    if (m_mapArt != nullptr && m_mapArt->draws(level)) {
        paintAsMap(painter, level, tileSize, visible);
        return;
    }
    const int pixels = std::max(1, qRound(tileSize * painter.device()->devicePixelRatioF()));
    for (int i = 0; i < level.area(); ++i) {
        const Cell place = level.cellAt(i);
        const QRectF rect = cellRect(place, tileSize);
        if (!visible.isNull() && !visible.intersects(rect))
            continue;
        painter.drawImage(rect, cell(level, place, pixels));
        paintShadow(painter, level, place, tileSize);
    }
}

/// What the map has no picture of is drawn over it: a piece as the game has it, and a wall as hatching.
void TileArt::paintAsMap(QPainter& painter, const Level& level, double tileSize, const QRectF& visible) const
{
    const MapArt::Picture& picture = m_mapArt->pictureOf(level);
    const int pixels = std::max(1, qRound(tileSize * painter.device()->devicePixelRatioF()));
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform, pixels * level.width() < picture.image.width());
    painter.drawImage(QRectF(0, 0, level.width() * tileSize, level.height() * tileSize), picture.image);
    const std::vector<std::string>& ground = m_game.info().tiles[m_game.firstTile(TileKind::Floor)].sprites;
    for (const Cell place : picture.isShown.find(0)) {
        const QRectF rect = cellRect(place, tileSize);
        const TileInfo& info = m_game.info().tiles[level[place]];
        if (!visible.isNull() && !visible.intersects(rect))
            continue;
        if (info.kind == TileKind::Solid) {
            painter.fillRect(rect, QColor(20, 20, 40, 70));
            painter.fillRect(rect, QBrush(QColor(255, 255, 255, 120), Qt::BDiagPattern));
            continue;
        }
        for (const std::string& layer : info.sprites) {
            if (std::ranges::count(ground, layer) == 0)
                painter.drawImage(rect, sprite(layer, pixels));
        }
    }
    painter.restore();
}

void TileArt::paintShadow(QPainter& painter, const Level& level, Cell cell, double tileSize) const
{
    const auto isSolid = [&](Cell place) {
        return !level.contains(place) || m_game.info().tiles[level[place]].kind == TileKind::Solid;
    };
    if (!m_presentation.wallsCastShadows || isSolid(cell))
        return;
    const QColor shade(20, 20, 40, 34);
    const QPointF corner = cellRect(cell, tileSize).topLeft();
    const double depth = tileSize * 0.11;
    if (isSolid(cell - Cell{0, 1}))
        painter.fillRect(QRectF(corner, QSizeF(tileSize, depth)), shade);
    if (isSolid(cell - Cell{1, 0}))
        painter.fillRect(QRectF(corner, QSizeF(depth / 2, tileSize)), shade);
}

void TileArt::paintActors(QPainter& painter, std::span<const Actor> actors, const Level& level,
                          double tileSize) const
{
    const TileMask solids = m_game.tilesOf(TileKind::Solid);
    for (const Actor& actor : actors) {
        const double side = actor.size * tileSize;
        painter.save();
        QRegion shown(QRectF(0, 0, level.width() * tileSize, level.height() * tileSize).toRect());
        for (int i = 0; i < 9 && actor.behindTiles; ++i) {
            const Cell near = actor.centre.nearestCellIn(level.size()) + Cell{i % 3 - 1, i / 3 - 1};
            if (level.contains(near) && holds(solids, level[near]))
                shown -= cellRect(near, tileSize).toRect();
        }
        painter.setClipRegion(shown);
        painter.translate(actor.centre.x * tileSize, actor.centre.y * tileSize);
        painter.rotate(90 * actor.turns);
        painter.scale(actor.mirrored ? -1 : 1, 1);
        painter.drawImage(
            QRectF(-side / 2, -side / 2, side, side),
            sprite(actor.sprite, std::max(1, qRound(side * painter.device()->devicePixelRatioF()))));
        painter.restore();
    }
}

QImage TileArt::picture(const Level& level, int pixels) const
{
    QImage image(level.width() * pixels, level.height() * pixels, QImage::Format_ARGB32_Premultiplied);
    if (m_presentation.thumbnail == Presentation::Thumbnail::Sharp ||
        (m_mapArt != nullptr && m_mapArt->draws(level))) {
        QPainter painter(&image);
        paint(painter, level, pixels);
        return image;
    }
    // Thousands of tiny tiles are copied many times faster than a painter draws them.
    const size_t rowBytes = sizeof(QRgb) * pixels;
    for (int i = 0; i < level.area(); ++i) {
        const Cell place = level.cellAt(i);
        const QImage& source = cell(level, place, pixels);
        for (int y = 0; y < pixels; ++y)
            std::memcpy(image.scanLine(place.y * pixels + y) + place.x * rowBytes, source.constScanLine(y),
                        rowBytes);
    }
    return image;
}

QImage TileArt::icon(const Level& level, QSize room) const
{
    const int columns = m_presentation.fit == Presentation::Fit::Whole
                            ? level.width()
                            : std::min(level.width(), 4 * level.height() / 3 + 1);
    return thumbnail(level.window({}, {columns, level.height()}), room);
}

QImage TileArt::thumbnail(const Level& level, QSize room) const
{
    if (m_presentation.thumbnail == Presentation::Thumbnail::Sharp)
        return picture(level,
                       std::max(1, std::min(room.width() / level.width(), room.height() / level.height())));
    if (m_presentation.thumbnail == Presentation::Thumbnail::Smooth) {
        const int pixels = 1 + std::min(room.width() / level.width(), room.height() / level.height());
        return picture(level, pixels).scaled(room, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    }

    const auto columnsIn = [&](int bands) { return (level.width() + bands - 1) / bands; };
    const auto scaleFor = [&](int bands) {
        return std::min(1.0 * room.width() / columnsIn(bands),
                        1.0 * (room.height() - (bands - 1) * bandGap) / (bands * level.height()));
    };
    int bands = 1;
    while (scaleFor(bands + 1) > scaleFor(bands))
        ++bands;
    const double scale = std::max(0.1, scaleFor(bands));
    const QSize band = (QSizeF(columnsIn(bands), level.height()) * scale).toSize().expandedTo({1, 1});
    const QImage whole = picture(level, static_cast<int>(std::ceil(scale)))
                             .scaled(std::max(1, band.width() * level.width() / columnsIn(bands)),
                                     band.height(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    QImage image(band.width(), bands * (band.height() + bandGap) - bandGap,
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    for (int i = 0; i < bands; ++i)
        painter.drawImage(-i * band.width(), i * (band.height() + bandGap), whole);
    return image;
}

int TileArt::heightOfBands(Size level, int width)
{
    constexpr double smallestTile = 1.8;
    constexpr double largestTile = 6;
    const int bands = static_cast<int>(std::ceil(level.width * smallestTile / std::max(1, width)));
    const double tileSize = std::min(largestTile, 1.0 * width * bands / level.width);
    return bands * (static_cast<int>(std::ceil(level.height * tileSize)) + bandGap) - bandGap;
}

} // namespace tilewright::ui

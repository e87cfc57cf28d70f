#pragma once

#include "core/forwardmodel.h"
#include "core/game.h"
#include "core/genres/genre.h"
#include "ui/art/spritepainter.h"

#include <QImage>

#include <map>

class QPainter;

namespace tilewright::ui {

class MapArt;

/// Draws a game's tiles. Sprites are vectors, rendered once for each size in pixels, so they are sharp at any
/// zoom and screen density. An object serves one thread.
class TileArt
{
public:
    explicit TileArt(const Game& game) : m_game(game) {}

    const Game& game() const { return m_game; }
    const Presentation& presentation() const { return m_presentation; }

    /// From now on, levels of its size and the tiles that it has are drawn as a map has them. Null ends that.
    void useMapArt(std::shared_ptr<const MapArt> art);

    const QImage& tile(Tile tile, int pixels) const;

    /// Draws a level with its top left corner at the painter's origin. Only cells within `visible` are drawn,
    /// if that is given.
    void paint(QPainter& painter, const Level& level, double tileSize, const QRectF& visible = {}) const;

    /// Walls cast a short shadow on a cell, which makes them read as raised. It is a part of paint().
    void paintShadow(QPainter& painter, const Level& level, Cell cell, double tileSize) const;
    /// Draws what moves over a level, within its bounds.
    void paintActors(QPainter& painter, std::span<const Actor> actors, const Level& level,
                     double tileSize) const;

    QImage picture(const Level& level, int pixels) const;

    /// A level as large as fits into `room`, given in pixels. A side-scroller is broken into bands like lines
    /// of text, if that makes it larger.
    QImage thumbnail(const Level& level, QSize room) const;
    /// A thumbnail for a list, in which only the beginning of a long level fits.
    QImage icon(const Level& level, QSize room) const;

    /// How high a side-scroller's thumbnail of this width must be for its tiles to show.
    static int heightOfBands(Size level, int width);

private:
    /// All that has been rendered at one size.
    struct Pictures
    {
        std::array<QImage, mostTilesOfAnyGame> tiles;
        std::map<std::vector<std::string_view>, QImage> joined;
        std::map<std::string, QImage> sprites;
    };

    void paintAsMap(QPainter& painter, const Level& level, double tileSize, const QRectF& visible) const;
    Pictures& picturesAt(int pixels) const;
    const QImage& cell(const Level& level, Cell cell, int pixels) const;
    const QImage& sprite(std::string_view name, int pixels) const;

    const Game& m_game;
    Presentation m_presentation = m_game.genre().presentation();
    mutable std::map<int, Pictures> m_byPixels;
    mutable SpritePainter m_brush;
    std::shared_ptr<const MapArt> m_mapArt;
};

inline QRectF cellRect(Cell cell, double tileSize)
{
    return {cell.x * tileSize, cell.y * tileSize, tileSize, tileSize};
}

} // namespace tilewright::ui

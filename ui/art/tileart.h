#pragma once

#include "core/game.h"

#include <QImage>

#include <map>

class QPainter;

namespace tilewright::ui {

/// Draws a game's tiles. Sprites are vectors, rendered once for each size in pixels, so they are sharp at any
/// zoom and screen density. An object serves one thread.
class TileArt
{
public:
    explicit TileArt(const Game& game) : m_game(game) {}

    const Game& game() const { return m_game; }

    const QImage& tile(Tile tile, int pixels) const;

    /// Draws a level with its top left corner at the painter's origin. Only cells within `visible` are drawn,
    /// if that is given.
    void paint(QPainter& painter, const Level& level, double tileSize, const QRectF& visible = {}) const;

    /// A level at the largest whole tile size that fits into `room`, given in pixels.
    QImage thumbnail(const Level& level, QSize room) const;

private:
    const Game& m_game;
    mutable std::map<int, std::vector<QImage>> m_tilesByPixels;
};

inline QRectF cellRect(Cell cell, double tileSize)
{
    return {cell.x * tileSize, cell.y * tileSize, tileSize, tileSize};
}

} // namespace tilewright::ui

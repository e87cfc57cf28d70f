#include "ui/canvas/scene.h"

#include "ui/art/overlays.h"
#include "ui/common/theme.h"

#include <QGuiApplication>
#include <QPainter>
#include <QPalette>

namespace tilewright::ui {
namespace {

/// Dark dashes on a white line show on any tile.
void drawDashed(QPainter& painter, const QPolygonF& points)
{
    for (const QPen& pen : {QPen(Qt::white, 2), QPen(QColor(0x1f2530), 2, Qt::DashLine)}) {
        painter.setPen(pen);
        painter.drawPolyline(points);
    }
}

} // namespace

void Overlay::show(const Playthrough& game)
{
    level = game.view();
    hidesLocks = true;
    for (const auto& [cell, sprite] : game.tokens())
        actors.push_back({sprite, Point::centreOf(cell)});
}

void paintScene(QPainter& painter, const TileArt& art, const Scene& scene, double tileSize,
                const QRectF& visible)
{
    const Overlay& overlay = scene.overlay;
    const Level& level = overlay.level ? *overlay.level : scene.sketch.level;
    const QRectF whole(0, 0, level.width() * tileSize, level.height() * tileSize);

    // Outside the grid is wall, which this rim stands for.
    const double rim = std::clamp(tileSize / 9, 2.0, 8.0);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x3b4456));
    painter.drawRoundedRect(whole.adjusted(-rim, -rim, rim, rim), rim, rim);
    painter.restore();

    art.paint(painter, level, tileSize, visible);
    for (const Cell cell : scene.cursor) {
        if (scene.cursorTile && !scene.sketch.isLocked(cell)) {
            painter.setOpacity(0.65);
            painter.drawImage(
                cellRect(cell, tileSize),
                art.tile(*scene.cursorTile, qRound(tileSize * painter.device()->devicePixelRatioF())));
            painter.setOpacity(1);
        }
    }
    art.paintActors(painter, overlay.actors, level, tileSize);
    if (!overlay.hidesLocks)
        paintLocks(painter, scene.sketch.locks, tileSize);
    paintMarks(painter, scene.annotation.marks, tileSize);
    if (scene.annotation.routes.empty() && scene.annotation.forecasts.empty())
        paintRoute(painter, overlay.route, tileSize, overlay.travelled);
    for (const std::vector<Cell>& route : scene.annotation.routes)
        paintRoute(painter, route, tileSize);
    for (const auto& [cell, effect] : scene.annotation.forecasts) {
        if (visible.intersects(cellRect(cell, tileSize)))
            paintForecast(painter, cell, effect, tileSize);
    }
    paintChanges(painter, overlay.changes, tileSize);
    paintFaults(painter, overlay.faults, tileSize);

    for (const Cell cell : overlay.lit)
        painter.fillRect(cellRect(cell, tileSize), QColor(255, 255, 255, 110));
    painter.setPen(QPen(colourOf(Tone::Accent), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    for (const Cell cell : scene.cursor)
        painter.drawRect(cellRect(cell, tileSize).adjusted(1, 1, -1, -1));
    if (scene.mirrors.horizontal)
        drawDashed(painter, QList<QPointF>{{whole.center().x(), -2 * rim},
                                           {whole.center().x(), whole.bottom() + 2 * rim}});
    if (scene.mirrors.vertical)
        drawDashed(painter, QList<QPointF>{{-2 * rim, whole.center().y()},
                                           {whole.right() + 2 * rim, whole.center().y()}});
    if (const auto& selection = scene.selection) {
        const QRectF rect(cellRect(selection->origin, tileSize).topLeft(),
                          QSizeF(selection->size.width, selection->size.height) * tileSize);
        painter.fillRect(rect, QColor(255, 255, 255, 45));
        drawDashed(painter, rect);
    }
}

void paintBanner(QPainter& painter, const QRect& area, const QString& text)
{
    if (text.isEmpty())
        return;
    const QFontMetrics metrics = painter.fontMetrics();
    const QString shown = metrics.elidedText(text, Qt::ElideRight, area.width() - 40);
    QRectF pill(0, area.top() + 4, metrics.horizontalAdvance(shown) + 24, metrics.height() + 8);
    pill.moveLeft(area.center().x() - pill.width() / 2);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colourOf(Tone::Accent));
    painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2);
    painter.setPen(QGuiApplication::palette().highlightedText().color());
    painter.drawText(pill, Qt::AlignCenter, shown);
}

} // namespace tilewright::ui

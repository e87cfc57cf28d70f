#include "ui/art/stageimage.h"

#include "ui/art/overlays.h"

#include <QPainter>

namespace tilewright::ui {

QImage renderStage(const TileArt& art, const Stage& stage, int pixels)
{
    QImage image = art.picture(stage.level, pixels);
    QPainter painter(&image);
    // The level fades, so that the colour on it can be read.
    if (!stage.heat.empty())
        painter.fillRect(image.rect(), QColor(255, 255, 255, 110));
    QColor colour = stage.tint == Stage::Tint::Cool ? QColor(0x1d5fe0) : QColor(0xdc2626);
    for (int i = 0; i < stage.heat.area(); ++i) {
        if (stage.heat[i] > 0) {
            colour.setAlphaF(std::lerp(0.08F, 0.8F, stage.heat[i]));
            painter.fillRect(cellRect(stage.heat.cellAt(i), pixels), colour);
        }
    }
    for (const QPen& pen : {QPen(QColor(255, 255, 255, 170), 3), QPen(QColor(0x1f2530), 1)}) {
        painter.setPen(pen);
        for (const Stage::Piece& piece : stage.pieces)
            painter.drawRect(piece.origin.x * pixels, piece.origin.y * pixels, piece.size.width * pixels,
                             piece.size.height * pixels);
    }
    paintChanges(painter, stage.marks, pixels);
    return image;
}

} // namespace tilewright::ui

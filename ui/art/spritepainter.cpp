#include "ui/art/spritepainter.h"

#include "core/io/files.h"
#include "core/sprite.h"

#include <QFile>
#include <QPainter>
#include <QSvgRenderer>

namespace tilewright::ui {
namespace {

void paintPixels(QPainter& painter, const QRectF& target, const Sprite& sprite)
{
    // Whole coordinates leave no seams between the pixels.
    const auto cornerOf = [&](int x, int y) {
        return QPoint(qRound(target.x() + target.width() * x / sprite.size.width),
                      qRound(target.y() + target.height() * y / sprite.size.height));
    };
    for (int i = 0; i < sprite.size.area(); ++i) {
        const int x = i % sprite.size.width;
        const int y = i / sprite.size.width;
        if (!sprite.pixels[i].empty())
            painter.fillRect(QRectF(cornerOf(x, y), QPointF(cornerOf(x + 1, y + 1))),
                             QColor::fromString(sprite.pixels[i]));
    }
}

} // namespace

void SpritePainter::paint(QPainter& painter, const QRectF& target, std::string_view sprite)
{
    constexpr qint64 largestDrawing = 4 << 20;
    const Sprite look = Sprite::parse(sprite);
    if (!look.pixels.empty()) {
        paintPixels(painter, target, look);
    } else if (look.image.empty()) {
        painter.fillRect(target, QColor::fromString(look.colour));
    } else if (extensionOf(look.file()) != ".svg") {
        const QImage& sheet = bitmap(look.file().string());
        const QRect part =
            look.size == Size()
                ? sheet.rect()
                : QRect(look.corner.x, look.corner.y, look.size.width, look.size.height) & sheet.rect();
        // Pixel art stays sharp when it is enlarged.
        painter.setRenderHint(QPainter::SmoothPixmapTransform, target.width() < part.width());
        if (!part.isEmpty())
            painter.drawImage(target, sheet.copy(part));
    } else if (QFile file(look.file()); file.open(QIODevice::ReadOnly)) {
        QByteArray drawing = file.read(largestDrawing);
        if (!look.colour.empty())
            drawing.replace("currentColor", look.colour);
        QSvgRenderer(drawing).render(&painter, target);
    }
}

const QImage& SpritePainter::bitmap(const std::string& path)
{
    const auto [entry, isNew] = m_bitmaps.try_emplace(path);
    if (isNew)
        entry->second.load(QString::fromStdString(path));
    return entry->second;
}

} // namespace tilewright::ui

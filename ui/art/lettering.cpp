#include "ui/art/lettering.h"

#include "core/platform/system.h"

#include <QPainter>

namespace tilewright::ui {

std::unique_ptr<QGuiApplication> applicationForFonts()
{
    static std::array<std::string, 3> words{"tilewright", "-platform", platform::windowlessQtPlatform()};
    static std::array<char*, 4> arguments;
    static int count = 0;
    if (QCoreApplication::instance() != nullptr)
        return nullptr;
    // Qt complains if there is no desktop session, which is as it should be here.
    static const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (!text.contains("XDG_RUNTIME_DIR"))
                usual(type, context, text);
        });
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    count = static_cast<int>(words.size());
    return std::make_unique<QGuiApplication>(count, arguments.data());
}

void drawLabel(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text)
{
    painter.drawText(QRectF(anchor, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip, text);
}

void drawUprightLabel(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text)
{
    painter.save();
    painter.translate(anchor);
    painter.rotate(-90);
    drawLabel(painter, {}, alignment, text);
    painter.restore();
}

} // namespace tilewright::ui

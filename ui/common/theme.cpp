#include "ui/common/theme.h"

#include "core/io/installation.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSettings>
#include <QSvgRenderer>

namespace tilewright::ui {
namespace {

struct Colours
{
    QColor window;
    QColor base;
    QColor button;
    QColor onAccent;
    /// In the order of Tone.
    std::array<QColor, 8> tones;
};

const Colours& coloursOf(Theme theme)
{
    static const Colours light{
        0xf4f5f7,
        0xffffff,
        0xfbfbfc,
        0xffffff,
        {0x1f2530, 0x626b7a, 0x2563d9, 0x13804f, 0xc62828, 0xa85a00, 0xdfe2e8, 0xcdd2da}};
    static const Colours dark{
        0x272b33,
        0x1e2128,
        0x343a45,
        0x10141b,
        {0xe4e7ec, 0x9aa3b2, 0x6ea2ff, 0x4fd197, 0xff7b72, 0xf2b04e, 0x16181d, 0x414855}};
    return theme == Theme::Dark ? dark : light;
}

QByteArray readArt(const std::string& name)
{
    QFile file(dataFolder() / "art" / name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

class TintedIcon : public QIconEngine
{
public:
    TintedIcon(std::string name, Tone tone) : m_name(std::move(name)), m_tone(tone) {}

    QIconEngine* clone() const override { return new TintedIcon(m_name, m_tone); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        const QColor colour = colourOf(mode == QIcon::Disabled ? Tone::Border
                                       : state == QIcon::On    ? Tone::Accent
                                                               : m_tone);
        const QString key = QString("%1 %2 %3").arg(m_name.c_str(), colour.name()).arg(size.width());
        QPixmap result;
        if (!QPixmapCache::find(key, &result)) {
            result = QPixmap(size);
            result.fill(Qt::transparent);
            QPainter painter(&result);
            QSvgRenderer(
                readArt("icons/" + m_name + ".svg").replace("currentColor", colour.name().toLatin1()))
                .render(&painter);
            painter.end();
            QPixmapCache::insert(key, result);
        }
        return result;
    }

private:
    std::string m_name;
    Tone m_tone;
};

void applyTheme(Theme theme)
{
    const Colours& colours = coloursOf(theme);
    const auto tone = [&colours](Tone which) { return colours.tones[static_cast<size_t>(which)]; };
    QPalette palette(colours.button, colours.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, tone(Tone::Text));
        palette.setColor(QPalette::Disabled, role,
                         tone(Tone::Muted).lighter(theme == Theme::Dark ? 70 : 150));
    }
    palette.setColor(QPalette::Base, colours.base);
    palette.setColor(QPalette::AlternateBase, colours.window);
    palette.setColor(QPalette::ToolTipBase, colours.base);
    palette.setColor(QPalette::PlaceholderText, tone(Tone::Muted));
    palette.setColor(QPalette::Highlight, tone(Tone::Accent));
    palette.setColor(QPalette::HighlightedText, colours.onAccent);
    palette.setColor(QPalette::Mid, tone(Tone::Border));

    QColor tint = tone(Tone::Accent);
    tint.setAlpha(45);
    QString sheet = QString::fromUtf8(readArt("studio.qss"));
    for (const auto& [name, colour] :
         {std::pair("@muted", tone(Tone::Muted)), {"@warning", tone(Tone::Warning)}, {"@tint", tint}})
        sheet.replace(name, colour.name(QColor::HexArgb));

    qApp->setStyleSheet({});
    QApplication::setStyle("Fusion");
    QApplication::setPalette(palette);
    qApp->setStyleSheet(sheet);
}

} // namespace

void applyRememberedTheme()
{
    applyTheme(QSettings().value("darkTheme", currentTheme() == Theme::Dark).toBool() ? Theme::Dark
                                                                                      : Theme::Light);
    QPixmap picture(128, 128);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    QSvgRenderer(readArt("tilewright.svg")).render(&painter);
    painter.end();
    QApplication::setWindowIcon(picture);
}

void chooseTheme(Theme theme)
{
    QSettings().setValue("darkTheme", theme == Theme::Dark);
    applyTheme(theme);
}

Theme currentTheme()
{
    return QApplication::palette().window().color().lightness() < 128 ? Theme::Dark : Theme::Light;
}

QColor colourOf(Tone tone)
{
    return coloursOf(currentTheme()).tones[static_cast<size_t>(tone)];
}

QIcon icon(const char* name, Tone tone)
{
    return QIcon(new TintedIcon(name, tone));
}

QTextCharFormat textFormatOf(Tone tone, bool bold, bool italic)
{
    QTextCharFormat format;
    format.setForeground(colourOf(tone));
    format.setFontWeight(bold ? QFont::Bold : QFont::Normal);
    format.setFontItalic(italic);
    return format;
}

QIcon untintedIcon(const QPixmap& picture)
{
    QIcon same(picture);
    same.addPixmap(picture, QIcon::Selected);
    return same;
}

} // namespace tilewright::ui

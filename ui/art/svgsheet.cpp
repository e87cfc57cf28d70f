#include "ui/art/svgsheet.h"

#include "core/error.h"
#include "core/text.h"
#include "ui/art/sheet.h"
#include "ui/art/tileart.h"

#include <QBuffer>
#include <QPainter>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace tilewright::ui {
namespace {

constexpr std::int64_t mostCells = 2'000'000;

/// The markup for what `paint` draws. Its ids get a prefix. Going through a painter also means that nothing
/// but shapes comes over from a user's SVG sprite.
std::string markupOf(const std::string& prefix, const std::function<void(QPainter&)>& paint)
{
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    QPainter painter(&generator);
    paint(painter);
    painter.end();

    static const QRegularExpression idle(R"(<g [^>]*>\s*</g>|<defs>\s*</defs>|font-\w+="[^"]*")");
    const QString whole = QString::fromUtf8(buffer.data());
    const qsizetype start = whole.indexOf("<defs");
    QString body = whole.mid(start, whole.lastIndexOf("</svg>") - start).remove(idle).simplified();
    for (const QString& before : {QString("id=\""), QString("url(#")})
        body.replace(before, before + QString::fromStdString(prefix));
    return body.toStdString();
}

std::string escaped(const std::string& text)
{
    return QString::fromStdString(singleLine(text))
        .remove(QChar(0xfffe))
        .remove(QChar(0xffff))
        .toHtmlEscaped()
        .toStdString();
}

} // namespace

std::string svgSheet(const Game& game, std::span<const CheckedLevel> levels,
                     std::span<const std::string> titles, int tileSize, int columns)
{
    const TileArt art(game);
    SpritePainter brush;
    std::map<std::vector<std::string_view>, size_t> looks;
    std::string definitions;
    const auto lookAt = [&](const Level& level, Cell cell) {
        const std::span<const std::string_view> joined = game.spritesAt(level, cell);
        const std::vector<std::string>& own = game.info().tiles[level[cell]].sprites;
        using Layers = std::vector<std::string_view>;
        const auto added = looks.try_emplace(joined.empty() ? Layers(own.begin(), own.end())
                                                            : Layers(joined.begin(), joined.end()),
                                             looks.size());
        const size_t number = added.first->second;
        if (added.second) {
            definitions += fmt::format("<g id=\"t{}\">{}</g>\n", number,
                                       markupOf(fmt::format("t{}-", number), [&](QPainter& painter) {
                                           for (const std::string_view sprite : added.first->first)
                                               brush.paint(painter, cellRect({}, tileSize), sprite);
                                       }));
        }
        return number;
    };

    const SheetLayout layout(levels, tileSize, columns);
    std::string body;
    std::int64_t cells = 0;
    for (int i = 0; i < std::ssize(levels); ++i) {
        const Level& level = levels[i].level;
        cells += level.area();
        if (cells > mostCells)
            throw InputError("the image would have more than {} tiles; use fewer levels", mostCells);
        body += fmt::format("<g transform=\"translate({} {})\">\n", layout.cornerOf(i).x(),
                            layout.cornerOf(i).y());
        if (!titles.empty() && !titles[i].empty())
            body += fmt::format("<title>{}</title>\n", escaped(titles[i]));
        for (int index = 0; index < level.area(); ++index) {
            const Cell cell = level.cellAt(index);
            body += fmt::format("<use xlink:href=\"#t{}\" x=\"{}\" y=\"{}\"/>\n", lookAt(level, cell),
                                cell.x * tileSize, cell.y * tileSize);
        }
        body += markupOf(fmt::format("l{}-", i), [&](QPainter& painter) {
            for (int index = 0; index < level.area(); ++index)
                art.paintShadow(painter, level, level.cellAt(index), tileSize);
            paintVerdict(painter, game, levels[i], tileSize);
        });
        body += "\n</g>\n";
    }
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"
        "<defs>\n{2}</defs>\n{3}</svg>\n",
        layout.width(), layout.height(), definitions, body);
}

} // namespace tilewright::ui

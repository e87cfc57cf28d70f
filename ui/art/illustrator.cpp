#include "ui/art/illustrator.h"

#include "core/io/files.h"
#include "ui/art/sheet.h"
#include "ui/art/svgsheet.h"
#include "ui/art/tileart.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

QImage tilesetImage(const Game& game)
{
    const int rows = (game.tileCount() + tiled::imageColumns - 1) / tiled::imageColumns;
    QImage image(QSize(std::min(game.tileCount(), tiled::imageColumns), rows) * tiled::tilePixels,
                 QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    const TileArt art(game);
    QPainter painter(&image);
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        painter.drawImage(QPoint(tile % tiled::imageColumns, tile / tiled::imageColumns) * tiled::tilePixels,
                          art.tile(tile, tiled::tilePixels));
    return image;
}

class ArtIllustrator : public Illustrator
{
public:
    void writeTileset(const Game& game, const std::filesystem::path& path) const override
    {
        writePng(tilesetImage(game), path);
    }

    Size writeSheet(const Game& game, std::span<const LevelEntry> entries, const std::filesystem::path& path,
                    const ExportOptions& options) const override
    {
        std::vector<CheckedLevel> levels(entries.size());
        std::ranges::transform(entries, levels.begin(), [&options](const LevelEntry& entry) {
            return CheckedLevel{entry.level,
                                options.drawsVerdicts ? entry.analysis.value_or(Analysis()) : Analysis()};
        });
        std::vector<std::string> titles(entries.size());
        std::ranges::transform(entries, titles.begin(), &LevelEntry::title);
        if (extensionOf(path) != ".png") {
            writeFile(path, svgSheet(game, levels, titles, options.tileSize, options.columns));
            return {};
        }
        const QImage sheet = renderSheet(game, levels, options.tileSize, options.columns);
        writePng(sheet, path);
        return {sheet.width(), sheet.height()};
    }
};

} // namespace

const Illustrator& illustrator()
{
    static const ArtIllustrator art;
    return art;
}

} // namespace tilewright::ui

#include "ui/art/exporting.h"

#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/text.h"
#include "ui/art/sheet.h"
#include "ui/art/svgsheet.h"
#include "ui/art/tileart.h"

#include <QPainter>

#include <fmt/core.h>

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

void writeTileset(const Game& game, const std::filesystem::path& folder, tiled::Dialect dialect,
                  const tiled::WriteOptions& options, Exported& exported)
{
    std::error_code missing;
    if (const auto image = folder / tiled::imageName(game); !std::filesystem::exists(image, missing))
        writePng(tilesetImage(game), exported.files.emplace_back(image));
    if (const auto tileset = folder / tiled::tilesetName(game, dialect);
        options.externalTileset && !std::filesystem::exists(tileset, missing))
        writeFile(exported.files.emplace_back(tileset), tiled::tilesetText(game, dialect));
}

void writePicture(const Game& game, std::span<const LevelEntry> entries, const std::filesystem::path& path,
                  const ExportOptions& options, Exported& exported)
{
    std::vector<CheckedLevel> levels(entries.size());
    std::ranges::transform(entries, levels.begin(), [&options](const LevelEntry& entry) {
        return CheckedLevel{entry.level,
                            options.drawsVerdicts ? entry.analysis.value_or(Analysis()) : Analysis()};
    });
    std::vector<std::string> titles(entries.size());
    std::ranges::transform(entries, titles.begin(), &LevelEntry::title);
    if (extensionOf(path) != ".png")
        return writeFile(path, svgSheet(game, levels, titles, options.tileSize, options.columns));
    const QImage sheet = renderSheet(game, levels, options.tileSize, options.columns);
    writePng(sheet, path);
    exported.pictureSize = {sheet.width(), sheet.height()};
}

void writeOneFile(const Game& game, std::span<const LevelEntry> entries, const std::filesystem::path& path,
                  const ExportOptions& options, Exported& exported)
{
    exported.files.push_back(path);
    if (isPicture(path)) {
        writePicture(game, entries, path, options, exported);
    } else if (isProjectFile(path)) {
        requireRoomInProject(entries.size());
        writeFile(path, projectTextAt({&game, projectLevelsOf(entries, "Level")}, path));
    } else if (const auto dialect = tiled::dialectOf(formatForWriting(game, path))) {
        writeFile(path, tiled::mapText(game, entries, *dialect, options.tiled));
        writeTileset(game, path.parent_path(), *dialect, options.tiled, exported);
    } else {
        writeFile(path, formatForWriting(game, path).writeAll(game, entries));
    }
}

} // namespace

bool isNumbered(const std::filesystem::path& path)
{
    return path.filename().string().find(numberMark) != std::string::npos;
}

std::vector<std::string> leftOutBy(const Game& game, const LevelFormat& format,
                                   std::span<const LevelEntry> entries)
{
    std::vector<std::string> phrases;
    const auto note = [&](bool kept, std::string LevelEntry::* field, std::string_view what) {
        const auto count = std::ranges::count_if(
            entries, [field](const LevelEntry& entry) { return !(entry.*field).empty(); });
        if (!kept && count > 0)
            phrases.push_back(fmt::format("the {} of {}", what, counted(count, "level")));
    };
    note(format.keepsNotes(), &LevelEntry::notes, "notes");
    note(format.keepsSolutions(), &LevelEntry::solution, "solution");
    if (!entries.empty() && !entries.front().preface.empty() &&
        std::ranges::count(game.ownFormats(), &format) == 0)
        phrases.emplace_back("the notes on the whole pack");
    return phrases;
}

bool isPicture(const std::filesystem::path& path)
{
    return extensionOf(path) == ".png" || extensionOf(path) == ".svg";
}

Exported exportLevels(const Game& game, std::span<const LevelEntry> entries,
                      const std::filesystem::path& path, const ExportOptions& options)
{
    Exported exported;
    if (!isPicture(path) && !isProjectFile(path))
        exported.leftOut = leftOutBy(game, formatForWriting(game, path), entries);
    if (!isNumbered(path)) {
        writeOneFile(game, entries, path, options, exported);
        return exported;
    }
    const std::string name = path.filename();
    const size_t mark = name.find(numberMark);
    for (size_t i = 0; i < entries.size(); ++i) {
        const std::string number = fmt::format("{:0{}}", i + 1, std::to_string(entries.size()).size());
        writeOneFile(game, entries.subspan(i, 1),
                     path.parent_path() / std::string(name).replace(mark, numberMark.size(), number), options,
                     exported);
    }
    return exported;
}

} // namespace tilewright::ui

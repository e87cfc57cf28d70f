#include "ui/art/sheet.h"

#include "core/error.h"
#include "core/genres/genre.h"
#include "core/io/files.h"
#include "core/playthrough.h"
#include "ui/art/overlays.h"
#include "ui/art/tileart.h"

#include <QBuffer>
#include <QPainter>

namespace tilewright::ui {

SheetLayout::SheetLayout(std::span<const CheckedLevel> levels, int tileSize, int columns)
{
    Size largest;
    for (const CheckedLevel& each : levels)
        largest = {std::max(largest.width, each.level.width()),
                   std::max(largest.height, each.level.height())};
    const auto count = std::ssize(levels);
    if (columns == 0)
        columns = static_cast<int>(
            std::ceil(std::sqrt(static_cast<double>(count) * largest.height / largest.width)));
    m_columns = static_cast<int>(std::min<std::int64_t>(columns, count));
    const int gap = tileSize / 2;
    m_pitch = {largest.width * tileSize + gap, largest.height * tileSize + gap};
    m_width = std::int64_t{m_columns} * m_pitch.width() - gap;
    m_height = (count + m_columns - 1) / m_columns * m_pitch.height() - gap;
}

QPointF SheetLayout::cornerOf(int index) const
{
    const auto [row, column] = std::div(index, m_columns);
    return {1.0 * column * m_pitch.width(), 1.0 * row * m_pitch.height()};
}

void paintVerdict(QPainter& painter, const Game& game, const CheckedLevel& checked, int tileSize)
{
    const auto& [level, analysis] = checked;
    if (analysis.playable() && game.info().hasPlay) {
        const PlayStyle::Marks marks =
            game.genre().playStyle().marksFor(*game.play(level), analysis.solution);
        paintChanges(painter, marks.cells, tileSize);
        paintRoute(painter, marks.route, tileSize);
    }
    paintFaults(painter, analysis.faults, tileSize);
}

QImage renderSheet(const Game& game, std::span<const CheckedLevel> levels, int tileSize, int columns)
{
    constexpr std::int64_t longestSide = 32'000;
    constexpr std::int64_t mostPixels = 200'000'000;
    const SheetLayout layout(levels, tileSize, columns);
    const std::int64_t width = layout.width();
    const std::int64_t height = layout.height();
    if (width > longestSide || height > longestSide || width * height > mostPixels)
        throw InputError(
            "the image would be {}x{} pixels, which is too large; use fewer levels or smaller tiles", width,
            height);

    QImage image(static_cast<int>(width), static_cast<int>(height), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    const TileArt art(game);
    QPainter painter(&image);
    for (int i = 0; i < std::ssize(levels); ++i) {
        painter.resetTransform();
        painter.translate(layout.cornerOf(i));
        art.paint(painter, levels[i].level, tileSize);
        paintVerdict(painter, game, levels[i], tileSize);
    }
    return image;
}

QByteArray pngBytes(const QImage& image)
{
    QBuffer buffer;
    return image.save(&buffer, "PNG") ? buffer.data() : QByteArray();
}

void writePng(const QImage& image, const std::filesystem::path& path)
{
    const QByteArray bytes = pngBytes(image);
    if (bytes.isEmpty())
        throw InputError("{}: the image could not be encoded", path.string());
    writeFile(path, {bytes.constData(), static_cast<size_t>(bytes.size())});
}

} // namespace tilewright::ui

#pragma once

#include "core/game.h"

#include <QImage>

#include <filesystem>

namespace tilewright::ui {

/// Where levels stand on a sheet, in pixels. There must be at least one.
class SheetLayout
{
public:
    SheetLayout(std::span<const CheckedLevel> levels, int tileSize, int columns);

    std::int64_t width() const { return m_width; }
    std::int64_t height() const { return m_height; }
    QPointF cornerOf(int index) const;

private:
    int m_columns = 1;
    QSize m_pitch;
    std::int64_t m_width = 0;
    std::int64_t m_height = 0;
};

/// The route or the faults of a level, if it has a verdict.
void paintVerdict(QPainter& painter, const Game& game, const CheckedLevel& checked, int tileSize);

/// Levels side by side, with the route or the faults of those that have a verdict. Zero columns makes the
/// sheet about square. Throws InputError if the image would be too large.
QImage renderSheet(const Game& game, std::span<const CheckedLevel> levels, int tileSize, int columns);

/// Empty if the image cannot be encoded.
QByteArray pngBytes(const QImage& image);

/// Writes atomically. Throws InputError.
void writePng(const QImage& image, const std::filesystem::path& path);

} // namespace tilewright::ui

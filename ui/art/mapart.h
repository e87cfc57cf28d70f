#pragma once

#include "core/formats/maps/maphabits.h"
#include "core/formats/maps/maplimits.h"

#include <QImage>

#include <deque>
#include <unordered_map>

namespace tilewright::ui {

/// A map that is open for drawing, with the images that it names.
struct MapSheets
{
    OpenMap map;
    /// By their paths, and the colours that are clear in them.
    std::map<std::pair<std::string, std::string>, QImage> images;
};

/// Draws any level of one size as a designer's map would look with it. Making one is slow, and may be done on
/// any thread. After that it serves one.
class MapArt
{
public:
    struct Picture
    {
        Level level;
        QImage image;
        /// Whether the image shows what is on each cell. A point or a hidden wall does not.
        Grid<std::uint8_t> isShown;
    };

    /// Adds the images that it needs to `sheets`. Throws InputError.
    MapArt(const Game& game, MapSheets& sheets, const std::string& levelId);

    const MapLimits& limits() const { return m_limits; }
    /// The first of the level's own images that cannot be read. Then it draws nothing.
    const std::string& missingImage() const { return m_missingImage; }
    bool draws(const Level& level) const { return m_missingImage.empty() && level.size() == m_limits.size; }

    /// It lasts until the next call.
    const Picture& pictureOf(const Level& level) const;
    /// How the map usually shows a tile. Null if it has no picture for it.
    QImage tile(Tile tile) const;

private:
    void paint(QImage& image, std::span<const MapStamp> stamps, const QRect& area) const;
    QTransform transformOf(const MapStamp& stamp) const;
    QRect boundsOf(const MapStamp& stamp) const;
    const QImage& imageOf(const MapStamp& stamp) const;

    MapHabits m_habits;
    MapLimits m_limits;
    std::map<std::pair<std::string, std::string>, QImage> m_images;
    std::string m_missingImage;
    /// From the map's pixels to those of a picture.
    QSizeF m_scale;
    QColor m_background;
    /// The level as the map has it, and where each of its stamps is, by a hash.
    QImage m_original;
    std::unordered_map<std::uint64_t, QRect> m_originalStamps;
    std::vector<QImage> m_tiles;
    mutable std::deque<Picture> m_recent;
};

} // namespace tilewright::ui

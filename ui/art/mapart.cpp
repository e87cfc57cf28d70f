#include "ui/art/mapart.h"

#include "core/formats/maps/mapplan.h"
#include "core/random.h"

#include <QPainter>

#include <algorithm>
#include <bit>
#include <unordered_set>

namespace tilewright::ui {
namespace {

constexpr int longestPicture = 2048;
constexpr int largestCell = 64;
constexpr qsizetype mostImageBytes = qsizetype{512} << 20;

std::pair<std::string, std::string> imageKeyOf(const MapStamp& stamp)
{
    return {std::string(stamp.image), std::string(stamp.colour)};
}

QColor colourFrom(std::string_view text)
{
    return QColor::fromString((text.starts_with('#') ? "" : "#") + std::string(text));
}

void loadImage(MapSheets& sheets, const MapStamp& stamp)
{
    if (stamp.image.empty() || sheets.images.contains(imageKeyOf(stamp)))
        return;
    qsizetype bytes = 0;
    for (const auto& [key, image] : sheets.images)
        bytes += image.sizeInBytes();
    QImage& image = sheets.images[imageKeyOf(stamp)];
    if (std::error_code missing;
        bytes > mostImageBytes || !std::filesystem::is_regular_file(stamp.image, missing))
        return;
    image = QImage(QString::fromUtf8(QByteArrayView(stamp.image)))
                .convertToFormat(QImage::Format_ARGB32_Premultiplied);
    const QColor clear = colourFrom(stamp.colour);
    for (int y = 0; y < image.height() && clear.isValid(); ++y)
        std::ranges::replace(std::span(reinterpret_cast<QRgb*>(image.scanLine(y)), image.width()),
                             clear.rgb(), QRgb{0});
}

std::uint64_t hashOf(const MapStamp& stamp)
{
    std::uint64_t hash = std::hash<const void*>()(stamp.image.empty() ? std::to_address(stamp.colour.begin())
                                                                      : std::to_address(stamp.image.begin()));
    const int turns =
        (stamp.isTransposed ? 4 : 0) + (stamp.flips.horizontal ? 2 : 0) + (stamp.flips.vertical ? 1 : 0);
    for (const double part :
         {stamp.target.left, stamp.target.top, stamp.target.width, stamp.target.height, stamp.degrees,
          stamp.opacity, 1.0 * stamp.corner.x, 1.0 * stamp.corner.y, 1.0 * turns})
        hash = mixBits(hash + std::bit_cast<std::uint64_t>(part));
    return hash;
}

/// A level with each tile once, each in place of floor that has as much floor round it as can be found.
std::pair<Level, std::vector<std::optional<Cell>>> showcaseOf(const MapHabits& habits)
{
    Level level = habits.level();
    std::vector<std::optional<Cell>> cells(habits.game().tileCount());
    const Tile blank = habits.stacks().blank();
    std::vector<Cell> free = level.find(blank);
    std::ranges::stable_sort(free, {}, [&](Cell cell) {
        return std::ranges::count_if(
            directionSteps, [&](Cell step) { return level.valueOr(cell + step, blank + 1) == blank; });
    });
    for (size_t tile = 0; tile < cells.size(); ++tile) {
        const std::vector<Cell> own =
            tile == blank ? std::vector<Cell>() : level.find(static_cast<Tile>(tile));
        if (!own.empty()) {
            cells[tile] = own[own.size() / 2];
        } else if (!free.empty()) {
            level[*(cells[tile] = free.back())] = static_cast<Tile>(tile);
            free.pop_back();
        }
    }
    return {std::move(level), std::move(cells)};
}

} // namespace

MapArt::MapArt(const Game& game, MapSheets& sheets, const std::string& levelId)
    : m_habits(game, sheets.map, sheets.map.indexOf(levelId))
    , m_limits(MapLimits::of(m_habits))
{
    const MapDocument& document = *sheets.map.document;
    const MapPicture original = document.picture(m_habits.index(), {});
    const auto [showcase, cells] = showcaseOf(m_habits);
    for (const MapPicture& picture :
         {original, document.picture(m_habits.index(), planEdit(m_habits, showcase, false).edit)}) {
        for (const MapStamp& stamp : picture.stamps)
            loadImage(sheets, stamp);
    }
    m_images = sheets.images;
    // A backdrop may be missing. It has no size of its own.
    const auto isMissing = [this](const MapStamp& stamp) {
        return !stamp.image.empty() && stamp.target.width > 0 && imageOf(stamp).isNull();
    };
    if (const auto missing = std::ranges::find_if(original.stamps, isMissing);
        missing != original.stamps.end())
        m_missingImage = missing->image;
    else if (original.stamps.empty())
        m_missingImage = "its tiles";
    if (!m_missingImage.empty())
        return;

    const Size size = m_limits.size;
    const int cell = std::clamp(
        std::min(original.cellPixels.longestSide(), longestPicture / size.longestSide()), 1, largestCell);
    m_scale = {1.0 * cell / original.cellPixels.width, 1.0 * cell / original.cellPixels.height};
    m_background =
        colourFrom(original.background).isValid() ? colourFrom(original.background).rgb() : QColor(0x40465b);
    m_original = QImage(size.width * cell, size.height * cell, QImage::Format_ARGB32_Premultiplied);
    paint(m_original, original.stamps, m_original.rect());
    for (const MapStamp& stamp : original.stamps)
        m_originalStamps[hashOf(stamp)] = boundsOf(stamp);

    const Picture& shown = pictureOf(showcase);
    for (const std::optional<Cell>& place : cells)
        m_tiles.push_back(place && shown.isShown[*place] != 0
                              ? shown.image.copy(place->x * cell, place->y * cell, cell, cell)
                              : QImage());
}

QImage MapArt::tile(Tile tile) const
{
    return tile < m_tiles.size() ? m_tiles[tile] : QImage();
}

const QImage& MapArt::imageOf(const MapStamp& stamp) const
{
    static const QImage none;
    const auto found = std::ranges::find_if(m_images, [&stamp](const auto& entry) {
        return entry.first.first == stamp.image && entry.first.second == stamp.colour;
    });
    return found == m_images.end() ? none : found->second;
}

/// From a square of side one.
QTransform MapArt::transformOf(const MapStamp& stamp) const
{
    const MapBox& target = stamp.target;
    const QSizeF size =
        target.width > 0 ? QSizeF(target.width, target.height) : QSizeF(imageOf(stamp).size());
    QTransform transform = QTransform::fromScale(m_scale.width(), m_scale.height());
    if (stamp.degrees != 0)
        transform.translate(stamp.pivot[0], stamp.pivot[1])
            .rotate(stamp.degrees)
            .translate(-stamp.pivot[0], -stamp.pivot[1]);
    transform.translate(target.left + (stamp.flips.horizontal ? size.width() : 0),
                        target.top + (stamp.flips.vertical ? size.height() : 0));
    transform.scale(stamp.flips.horizontal ? -size.width() : size.width(),
                    stamp.flips.vertical ? -size.height() : size.height());
    return stamp.isTransposed ? QTransform(0, 1, 1, 0, 0, 0) * transform : transform;
}

QRect MapArt::boundsOf(const MapStamp& stamp) const
{
    return (transformOf(stamp).mapRect(QRectF(0, 0, 1, 1)) & QRectF(m_original.rect())).toAlignedRect();
}

void MapArt::paint(QImage& image, std::span<const MapStamp> stamps, const QRect& area) const
{
    QPainter painter(&image);
    painter.setClipRect(area);
    painter.fillRect(area, m_background);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, m_scale.width() < 1);
    for (const MapStamp& stamp : stamps) {
        const QTransform transform = transformOf(stamp);
        if (!transform.mapRect(QRectF(0, 0, 1, 1)).intersects(area))
            continue;
        const QImage& sheet = imageOf(stamp);
        const QRect part = stamp.size.width > 0
                               ? QRect(stamp.corner.x, stamp.corner.y, stamp.size.width, stamp.size.height)
                               : sheet.rect();
        painter.setOpacity(stamp.opacity);
        if (stamp.image.empty()) {
            painter.resetTransform();
            painter.fillRect(transform.mapRect(QRectF(0, 0, 1, 1)), colourFrom(stamp.colour));
        } else if (!sheet.isNull()) {
            // Where that leaves only a shift, the pixels are simply copied.
            painter.setTransform(QTransform::fromScale(1.0 / part.width(), 1.0 / part.height()) * transform);
            painter.drawImage(QPoint(), sheet, part);
        }
    }
}

const MapArt::Picture& MapArt::pictureOf(const Level& level) const
{
    constexpr size_t mostKept = 4;
    if (const auto known = std::ranges::find(m_recent, level, &Picture::level); known != m_recent.end())
        return *known;
    MapPlan plan = planEdit(m_habits, level, false);
    Picture picture{level, m_original, std::move(plan.isShown)};
    if (!plan.edit.empty()) {
        const std::vector<MapStamp> stamps =
            m_habits.map().document->picture(m_habits.index(), plan.edit).stamps;
        std::unordered_set<std::uint64_t> present;
        QRect changed;
        for (const MapStamp& stamp : stamps) {
            if (!m_originalStamps.contains(*present.insert(hashOf(stamp)).first))
                changed |= boundsOf(stamp);
        }
        for (const auto& [hash, bounds] : m_originalStamps)
            changed |= present.contains(hash) ? QRect() : bounds;
        if (!changed.isEmpty())
            paint(picture.image, stamps, changed);
    }
    if (m_recent.size() == mostKept)
        m_recent.pop_front();
    return m_recent.emplace_back(std::move(picture));
}

} // namespace tilewright::ui

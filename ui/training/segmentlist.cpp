#include "ui/training/segmentlist.h"

#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QIcon>
#include <QPainter>

namespace tilewright::ui {

SegmentList::SegmentList(const RoomGame& game, const std::vector<Correction>& corrections, QObject* parent)
    : QAbstractListModel(parent)
    , m_art(game)
{
    for (const Correction& correction : corrections)
        m_corrections[correction.source] = correction.doors;
}

void SegmentList::setSegments(std::vector<Segment> segments)
{
    beginResetModel();
    m_segments = std::move(segments);
    m_listed.clear();
    for (size_t i = 0; i < m_segments.size(); ++i) {
        if (!m_segments[i].flips.horizontal && !m_segments[i].flips.vertical)
            m_listed.push_back(i);
    }
    endResetModel();
}

void SegmentList::correct(int row, std::optional<Doors> doors)
{
    if (doors == at(row).doors)
        m_corrections.erase(at(row).source);
    else
        m_corrections[at(row).source] = doors;
    emit dataChanged(index(row), index(row));
}

std::vector<Correction> SegmentList::corrections() const
{
    std::vector<Correction> all;
    for (int row = 0; row < rowCount(); ++row) {
        if (m_corrections.contains(at(row).source))
            all.push_back({at(row).source, doorsAt(row)});
    }
    return all;
}

std::vector<Segment> SegmentList::corrected() const
{
    std::vector<Segment> all;
    for (const Segment& segment : m_segments) {
        if (const auto doors = doorsOf(segment))
            all.push_back({segment.level, *doors, segment.part});
    }
    return all;
}

QVariant SegmentList::data(const QModelIndex& index, int role) const
{
    const auto doors = doorsAt(index.row());
    if (role == Qt::DisplayRole)
        return !doors ? "left out"
                      : qt(doorsText(*doors)) + (doors == at(index.row()).doors ? "" : " (corrected)");
    if (role == Qt::ToolTipRole)
        return plainTip(qt(at(index.row()).source));
    if (role != Qt::DecorationRole)
        return {};
    return untintedIcon(pictureOf(index.row()));
}

std::optional<Doors> SegmentList::doorsOf(const Segment& segment) const
{
    const auto found = m_corrections.find(segment.source);
    if (found == m_corrections.end())
        return segment.doors;
    return found->second ? std::optional(flippedDoors(*found->second, segment.flips)) : std::nullopt;
}

/// An arrow stands at each side that the label calls open.
QPixmap SegmentList::pictureOf(int row) const
{
    QImage image = m_art.picture(at(row).level, tilePixels);
    QPainter painter(&image);
    const auto doors = doorsAt(row);
    if (!doors)
        painter.fillRect(image.rect(), QColor(255, 255, 255, 190));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(0x1f2530), 1));
    painter.setBrush(QColor(0xffcf33));
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        const QPointF out(directionSteps[direction].x, directionSteps[direction].y);
        const QPointF tip = QRectF(image.rect()).center() +
                            QPointF(out.x() * image.width(), out.y() * image.height()) / 2 - out;
        if ((doors.value_or(0) & doorTo(direction)) != 0)
            painter.drawPolygon(QList<QPointF>{tip, tip - 8 * out + 6 * out.transposed(),
                                               tip - 8 * out - 6 * out.transposed()});
    }
    painter.end();
    return QPixmap::fromImage(image);
}

} // namespace tilewright::ui

#pragma once

#include "core/genres/rooms/corpus.h"
#include "ui/art/tileart.h"

#include <QAbstractListModel>

namespace tilewright::ui {

/// The segments of a corpus as pictures with their labels, and the user's corrections to those.
class SegmentList : public QAbstractListModel
{
public:
    static constexpr int tilePixels = 7;

    SegmentList(const RoomGame& game, const std::vector<Correction>& corrections, QObject* parent);

    /// Mirror images follow their originals, and are not listed.
    void setSegments(std::vector<Segment> segments);
    const Segment& at(int row) const { return m_segments[m_listed[row]]; }

    /// The corrected label. Nothing if the segment is left out.
    std::optional<Doors> doorsAt(int row) const { return doorsOf(at(row)); }
    void correct(int row, std::optional<Doors> doors);

    /// Those that name one of the present segments.
    std::vector<Correction> corrections() const;
    /// All that would be trained on.
    std::vector<Segment> corrected() const;

    int rowCount(const QModelIndex& parent = {}) const override
    {
        return parent.isValid() ? 0 : static_cast<int>(m_listed.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;

private:
    std::optional<Doors> doorsOf(const Segment& segment) const;
    QPixmap pictureOf(int row) const;

    TileArt m_art;
    std::vector<Segment> m_segments;
    std::vector<size_t> m_listed;
    std::map<std::string, std::optional<Doors>> m_corrections;
};

} // namespace tilewright::ui

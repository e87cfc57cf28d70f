#pragma once

#include "core/genres/rooms/roomgame.h"
#include "ui/art/tileart.h"

#include <QWidget>

namespace tilewright::ui {

/// A level as a map of rooms, with a handle on each side that two share, and a plus wherever a room can be
/// added.
class MapView : public QWidget
{
    Q_OBJECT

public:
    MapView();

    /// A level that is not of whole rooms shows only the message.
    void showMap(const RoomGame& game, const Sketch& sketch, std::vector<Cell> faults = {});
    void showMessage(const QString& message);
    void setChoice(std::optional<Cell> chosen, std::optional<Cell> partner);

    const Floorplan& plan() const { return m_plan; }
    QPoint centreOf(Cell slot) const;
    QPoint handleOf(Cell slot, int direction) const;

signals:
    void roomClicked(Cell slot, bool asPartner);
    void addClicked(Cell slot);
    void doorClicked(Cell slot, int direction);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    /// Something that can be clicked.
    struct Target
    {
        enum class Kind { Door, Add, Room };

        Kind kind = Kind::Room;
        Cell slot;
        int direction = 0;

        friend bool operator==(const Target&, const Target&) = default;
    };

    std::vector<Target> targets() const;
    std::optional<Target> targetAt(QPointF point) const;
    QRectF mapRect() const;
    QRectF rectOf(Cell slot) const;
    QRectF rectOf(const Target& target) const;
    void paintTarget(QPainter& painter, const Target& target) const;

    std::optional<TileArt> m_art;
    Sketch m_sketch;
    Floorplan m_plan;
    std::vector<Cell> m_faults;
    QImage m_picture;
    QString m_message;
    std::optional<Cell> m_chosen;
    std::optional<Cell> m_partner;
    std::optional<Target> m_hovered;
};

} // namespace tilewright::ui

#pragma once

#include "core/genres/rooms/roomgenerator.h"

#include <QWidget>

class QFormLayout;
class QLabel;
class QPushButton;
class QSlider;

namespace tilewright::ui {

/// What can be done to the chosen room of a map.
class RoomPanel : public QWidget
{
    Q_OBJECT

public:
    RoomPanel();

    void setGame(const RoomGame& game);
    /// `blend` moves the sliders, if it is not empty.
    void showRoom(std::optional<Cell> slot, bool locked, const RoomCode::Blend& blend);
    void showPartner(std::optional<Cell> slot);

    RoomCode::Blend blend() const;

signals:
    void regenerateClicked();
    void lockClicked(bool locked);
    void removeClicked();
    /// `settled` is false while the slider is still being dragged.
    void blendMoved(bool settled);
    void slid(double share, bool settled);

private:
    QSlider* makeSlider(const QString& name, const std::function<void(int value, bool settled)>& onMoved);

    QLabel* m_title;
    QPushButton* m_regenerate;
    QPushButton* m_lock;
    QPushButton* m_remove;
    QWidget* m_blending;
    QFormLayout* m_blendRows;
    std::vector<QSlider*> m_weights;
    QLabel* m_slideHint;
    QSlider* m_slide;
    bool m_editable = false;
};

} // namespace tilewright::ui

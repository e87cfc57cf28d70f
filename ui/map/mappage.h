#pragma once

#include "core/genres/rooms/mapedit.h"
#include "ui/common/backgroundtask.h"
#include "ui/design/livecheck.h"
#include "ui/document/modellibrary.h"

#include <QWidget>

class QLabel;
class QPushButton;
class QSpinBox;

namespace tilewright::ui {

class GeneratorBox;
class MapView;
class RoomPanel;

/// Edits the current level room by room, for the games that are made of rooms.
class MapPage : public QWidget
{
    Q_OBJECT

public:
    MapPage(Document& document, ModelLibrary& library, LiveCheck& check);

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Where a change starts from, and what becomes of it.
    enum class Edit {
        /// From the level as it is, into the level.
        Step,
        /// From the level as it was before the sliders moved, only to be shown.
        Preview,
        /// The same, into the level.
        Slider
    };

    void buildLayout();
    void connectRoomPanel();
    const RoomGame* game() const;
    void followDocument();
    void choose(std::optional<Cell> slot, std::optional<Cell> partner);
    void showVerdict();
    void edit(const QString& step, Edit kind, const std::function<void(MapEdit&)>& change,
              std::optional<Cell> thenChosen);
    void commit(const QString& step, const Sketch& sketch, Cell shift, const Origin& origin);
    void newMap();
    void lockRoom(bool locked);

    Document& m_document;
    ModelLibrary& m_library;
    LiveCheck& m_check;
    GeneratorBox* m_generators;
    QSpinBox* m_rooms;
    QPushButton* m_newMap;
    MapView* m_view;
    RoomPanel* m_panel;
    QLabel* m_status;
    const RoomGame* m_shownGame = nullptr;
    std::optional<Cell> m_chosen;
    std::optional<Cell> m_partner;
    /// What the sliders start from, so that moving one back undoes it.
    Sketch m_beforeSliders;
    QString m_lastStep;
    bool m_committing = false;
    BackgroundTask m_background;
};

} // namespace tilewright::ui

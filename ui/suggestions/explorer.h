#pragma once

#include "ui/art/tileart.h"
#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"

#include <QDialog>
#include <QTimer>

class QComboBox;
class QLabel;
class QTableWidget;

namespace tilewright::ui {

/// A window beside the canvas with a grid of levels over two metrics. They are bred from the level as it is
/// edited.
class Explorer : public QDialog
{
    Q_OBJECT

public:
    /// `wish` gives the sketch and the restrictions as they are at the moment.
    Explorer(Document& document, std::function<Request()> wish, QWidget* parent);

private:
    void followDocument();
    void search();
    void showLevels();
    void take(int row, int column);

    Document& m_document;
    std::function<Request()> m_wish;
    TileArt m_art;
    std::array<QComboBox*, 2> m_axes;
    QTableWidget* m_table;
    QLabel* m_status;
    Sketch m_sketch;
    /// Those that have the first claim on a cell come first.
    std::vector<CheckedLevel> m_levels;
    /// What each cell of the table shows.
    std::map<std::pair<int, int>, Level> m_shown;
    QTimer m_pause;
    BackgroundTask m_background{0, BackgroundTask::Priority::Background};
};

} // namespace tilewright::ui

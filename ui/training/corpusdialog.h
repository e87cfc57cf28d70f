#pragma once

#include "core/genres/rooms/corpus.h"
#include "ui/common/backgroundtask.h"

#include <QDialog>

class QCheckBox;
class QDialogButtonBox;
class QLabel;
class QListView;

namespace tilewright::ui {

class SegmentList;

/// Shows what some folders are cut into, and lets the user correct labels and leave segments out.
class CorpusDialog : public QDialog
{
    Q_OBJECT

public:
    CorpusDialog(const RoomGame& game, CorpusOptions options, QWidget* parent);

    CorpusOptions options() const;

private:
    void buildLayout();
    void addFolder();
    void load();
    void showSummary();
    void showChosen();
    void correctChosen();

    const RoomGame& m_game;
    CorpusOptions m_options;
    SegmentList* m_segments;
    QListView* m_view;
    QLabel* m_folders;
    QLabel* m_summary;
    QLabel* m_source;
    QCheckBox* m_plain;
    /// For the sides in the order U, D, L, R.
    std::array<QCheckBox*, 4> m_sides{};
    QCheckBox* m_skip;
    QDialogButtonBox* m_buttons;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui

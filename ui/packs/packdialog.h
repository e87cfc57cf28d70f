#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/modellibrary.h"

#include <QDialog>

#include <set>

class QDialogButtonBox;
class QLabel;
class QPushButton;

namespace tilewright::ui {

class Gallery;
class LinePlot;
class PackForm;

/// Makes a pack of levels along a curve, and lets the designer pin, replace, reorder, play and export them.
class PackDialog : public QDialog
{
    Q_OBJECT

public:
    /// Every level keeps to `base`.
    PackDialog(ModelLibrary& library, LibraryEntry entry, Request base, QWidget* parent);

    /// The levels found so far, in order.
    std::vector<ProjectLevel> levels() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void buildLayout();
    void generate(std::optional<int> onlyRow);
    void togglePin();
    void moveBy(int step);
    void exportPack();
    void showPack();
    void showState();
    bool isPinned(const PackLevel& level) const;

    ModelLibrary& m_library;
    LibraryEntry m_entry;
    PackForm* m_form;
    LinePlot* m_plot;
    Gallery* m_gallery;
    QLabel* m_status;
    QPushButton* m_pin;
    QPushButton* m_reroll;
    QPushButton* m_earlier;
    QPushButton* m_later;
    QPushButton* m_play;
    QPushButton* m_export;
    QDialogButtonBox* m_buttons;
    PackPlan m_plan;
    Pack m_pack;
    /// The fingerprints of the pinned levels.
    std::set<std::uint64_t> m_pinned;
    std::vector<Suggestion> m_rejected;
    QString m_message;
    BackgroundTask m_background;
};

} // namespace tilewright::ui

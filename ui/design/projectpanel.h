#pragma once

#include "ui/canvas/editor.h"

#include <QWidget>

class QActionGroup;
class QLabel;
class QPlainTextEdit;

namespace tilewright::ui {

/// The left side of the design page: tiles, levels, and the current level's notes and origin.
class ProjectPanel : public QWidget
{
    Q_OBJECT

public:
    ProjectPanel(Editor& editor, QAction* generatePack);

    QActionGroup& levelActions() const { return *m_levelActions; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showCurrent();

    Document& m_document;
    QActionGroup* m_levelActions;
    QAction* m_remove;
    QAction* m_example;
    QPlainTextEdit* m_notes;
    QLabel* m_origin;
};

} // namespace tilewright::ui

#pragma once

#include "ui/canvas/canvas.h"

class QActionGroup;
class QMenu;
class QToolBar;

namespace tilewright::ui {

/// The tools and the editing commands, with their shortcuts.
class EditActions : public QObject
{
    Q_OBJECT

public:
    EditActions(Editor& editor, Canvas& canvas);

    void fillEditMenu(QMenu& menu) const;
    void fillToolsMenu(QMenu& menu) const;
    void fillViewMenu(QMenu& menu) const;
    void fillToolBar(QToolBar& bar) const;

    /// Switches all but zooming off, while a level is being played or another page shows.
    void setEnabled(bool enabled);

private:
    void makeTools();
    void makeCommands();
    void paste();
    void resizeLevel();

    Editor& m_editor;
    Canvas& m_canvas;
    QActionGroup* m_tools;
    /// The others that setEnabled() switches.
    QActionGroup* m_commands;
    QList<QAction*> m_mirrors;
    QList<QAction*> m_clipboard;
    QList<QAction*> m_arranging;
    QList<QAction*> m_locking;
    QList<QAction*> m_zooming;
    QAction* m_resize = nullptr;
};

} // namespace tilewright::ui

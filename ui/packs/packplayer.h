#pragma once

#include "ui/canvas/editor.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace tilewright::ui {

class Canvas;
class PlayBar;

/// Plays some levels one after another, as a player would meet them.
class PackPlayer : public QDialog
{
public:
    PackPlayer(Project pack, int first, QWidget* parent);
    ~PackPlayer() override;

private:
    void play(int index);

    Document m_document;
    Editor m_editor{m_document};
    Canvas* m_canvas;
    PlayBar* m_playBar;
    QLabel* m_title;
    QPushButton* m_previous;
    QPushButton* m_next;
};

} // namespace tilewright::ui

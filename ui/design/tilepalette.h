#pragma once

#include "ui/canvas/editor.h"

#include <QWidget>

class QButtonGroup;
class QGridLayout;
class QLabel;

namespace tilewright::ui {

/// The game's tiles, of which one is chosen for drawing.
class TilePalette : public QWidget
{
    Q_OBJECT

public:
    explicit TilePalette(Editor& editor);

private:
    void listTiles();
    void showChoice();

    Editor& m_editor;
    QButtonGroup* m_buttons;
    QGridLayout* m_grid;
    QLabel* m_name;
};

} // namespace tilewright::ui

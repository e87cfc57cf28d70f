#pragma once

#include "core/game.h"
#include "core/sketch.h"

#include <QDialog>

class QButtonGroup;
class QSpinBox;

namespace tilewright::ui {

/// Asks for a new size, and for the side or corner at which the level stays.
class ResizeDialog : public QDialog
{
    Q_OBJECT

public:
    ResizeDialog(const Game& game, Sketch sketch, QWidget* parent);

    Size newSize() const;
    /// Where the old top left cell ends up.
    Cell offset() const;

private:
    Size unit() const;
    QString warning() const;

    const Game& m_game;
    Sketch m_sketch;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QButtonGroup* m_anchors;
};

} // namespace tilewright::ui

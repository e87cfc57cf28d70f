#pragma once

#include "core/game.h"

#include <QDialog>
#include <QImage>

class QListWidget;
class QSpinBox;
class QTableView;

namespace tilewright::ui {

class SheetSlices;

/// Slices a sprite sheet, and gives each tile of a game the slice that is clicked.
class SpriteSheetDialog : public QDialog
{
public:
    SpriteSheetDialog(const Game& game, const QImage& sheet, QWidget* parent);

    /// In the sheet's pixels.
    const std::map<Tile, QRect>& pictures() const { return m_pictures; }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void slice();
    void give(const QModelIndex& slice);

    QListWidget* m_tiles;
    QTableView* m_grid;
    SheetSlices* m_slices;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QSpinBox* m_margin;
    QSpinBox* m_spacing;
    std::map<Tile, QRect> m_pictures;
};

} // namespace tilewright::ui

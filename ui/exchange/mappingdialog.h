#pragma once

#include "core/formats/foreign/tilechoices.h"
#include "ui/art/tileart.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTreeWidget;

namespace tilewright::ui {

/// How each tile of a file looks. Call it off the GUI thread.
std::vector<QImage> picturesOf(const ForeignFile& file);

/// Asks which of the game's tiles each of a foreign file's becomes.
class MappingDialog : public QDialog
{
    Q_OBJECT

public:
    MappingDialog(const Game& game, const ForeignFile& file, std::span<const QImage> pictures,
                  TileChoices proposed, QWidget* parent);

    /// Guesses that the user let stand count as chosen.
    TileChoices choices() const;
    bool remembers() const;

private:
    void listTiles(std::span<const QImage> pictures);
    void buildLayout();
    void choose(std::optional<Tile> tile, bool onlyUndecided);
    void showChoices();
    void showSelection();
    void showPreview();

    const Game& m_game;
    const ForeignFile& m_file;
    TileChoices m_choices;
    TileArt m_art;
    QTreeWidget* m_list;
    QComboBox* m_tiles;
    QPushButton* m_dropRest;
    QLabel* m_preview;
    QSpinBox* m_level;
    QLabel* m_leftOut;
    QCheckBox* m_remember;
    QPushButton* m_import = nullptr;
};

} // namespace tilewright::ui

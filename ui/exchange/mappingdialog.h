#pragma once

#include "ui/art/tileart.h"
#include "ui/exchange/mapping.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTreeWidget;

namespace tilewright::ui {

/// Asks which of the game's tiles each of a foreign file's becomes, and how a map's layers are read.
class MappingDialog : public QDialog
{
    Q_OBJECT

public:
    MappingDialog(const Game& game, Mapping proposed, const QString& acceptText, QWidget* parent);

    /// Guesses that the user let stand count as chosen.
    Mapping mapping() const;
    bool remembers() const;

private:
    void listTiles();
    void listLayers();
    void useLayer(const std::string& name, LayerUse use);
    void buildLayout(const QString& acceptText);
    void choose(std::optional<Tile> tile, bool onlyUndecided);
    void showChoices();
    void showSelection();
    void showPreview();

    const Game& m_game;
    Mapping m_mapping;
    const ForeignFile& m_file = m_mapping.file;
    TileChoices& m_choices = m_mapping.choices;
    TileArt m_art;
    QTreeWidget* m_list;
    QTreeWidget* m_layers;
    QComboBox* m_tiles;
    QPushButton* m_dropRest;
    QLabel* m_preview;
    QSpinBox* m_level;
    QLabel* m_leftOut;
    QCheckBox* m_remember;
    QPushButton* m_import = nullptr;
};

} // namespace tilewright::ui

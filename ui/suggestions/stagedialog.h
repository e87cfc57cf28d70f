#pragma once

#include "core/stage.h"
#include "ui/art/tileart.h"

#include <QDialog>

class QScrollArea;
class QSlider;
class QSpinBox;

namespace tilewright::ui {

/// Shows step by step how a method made each of some levels.
class StageDialog : public QDialog
{
    Q_OBJECT

public:
    StageDialog(const Game& game, std::vector<std::shared_ptr<const Stages>> levels, int shown,
                QWidget* parent);

private:
    void showStages();

    TileArt m_art;
    std::vector<std::shared_ptr<const Stages>> m_levels;
    QSpinBox* m_number;
    QSlider* m_zoom;
    QScrollArea* m_area;
};

} // namespace tilewright::ui

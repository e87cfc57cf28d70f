#pragma once

#include "core/packs/packplan.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace tilewright::ui {

/// What the designer asks of a pack, beyond the targets, locks and restrictions of the level that it starts
/// from.
class PackForm : public QWidget
{
    Q_OBJECT

public:
    PackForm(const Game& game, Request base);

    PackPlan plan() const;
    /// Shows the ends that a pack has found for itself.
    void showEnds(const DifficultyCurve& curve);

signals:
    void changed();

private:
    Request m_base;
    QSpinBox* m_count;
    QComboBox* m_metric;
    std::array<QSpinBox*, 2> m_ends;
    QComboBox* m_shape;
    /// The width and height of the first level, and then of the last.
    std::array<QSpinBox*, 4> m_sides;
    QComboBox* m_growing;
    std::array<QSpinBox*, 2> m_growth;
    QCheckBox* m_teaches;
    bool m_hasOwnEnds = false;
};

} // namespace tilewright::ui

#pragma once

#include "core/generator.h"
#include "ui/document/document.h"

#include <QWidget>

class QCheckBox;
class QDoubleSpinBox;
class QGridLayout;
class QLabel;

namespace tilewright::ui {

class RangeSlider;

/// Edits the current level's targets, in a row for each metric. A minor one has a row only for a target that
/// no count box can show.
class TargetPanel : public QWidget
{
    Q_OBJECT

public:
    /// `beside` is shown in the heading.
    TargetPanel(Document& document, QWidget* beside);

    /// What the chosen generator has reached.
    void setRanges(std::optional<MetricRanges> ranges);

private:
    struct Row
    {
        QCheckBox* enabled;
        RangeSlider* slider;
        QDoubleSpinBox* low;
        QDoubleSpinBox* high;

        std::array<QWidget*, 4> widgets() const;
    };

    void listMetrics();
    void addRow(int metric);
    void showTargets();
    void setTarget(int metric, std::optional<Range> range);

    Document& m_document;
    QGridLayout* m_grid;
    std::vector<Row> m_rows;
    QLabel* m_legend;
    std::optional<MetricRanges> m_ranges;
    /// What each metric's target was when it was unticked.
    std::map<int, Range> m_unticked;
};

} // namespace tilewright::ui

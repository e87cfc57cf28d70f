#pragma once

#include "ui/canvas/canvas.h"
#include "ui/design/livecheck.h"

#include <QTimer>

class QCheckBox;
class QLabel;
class QSlider;
class QToolButton;

namespace tilewright::ui {

/// The verdict and metrics of the current level, and a scrubber for its solution. It draws both on the
/// canvas.
class VerdictBar : public QWidget
{
    Q_OBJECT

public:
    /// `tools` are shown as buttons beside the verdict.
    VerdictBar(Document& document, LiveCheck& check, Canvas& canvas, const QList<QAction*>& tools);

    QAction* showSolutionAction() const { return m_showSolution; }

    /// Marks cells on the canvas until the level next changes.
    void markChanges(std::vector<Cell> cells);

private:
    void onCheckChanged();
    void showVerdict();
    void revealFault();
    void showOnCanvas();
    void setAnimating(bool animating);

    Document& m_document;
    LiveCheck& m_check;
    Canvas& m_canvas;
    QToolButton* m_symbol;
    QLabel* m_verdict;
    QLabel* m_details;
    QSlider* m_scrubber;
    QLabel* m_step;
    QCheckBox* m_route;
    QAction* m_animate;
    QAction* m_showSolution;
    QAction* m_deeper;
    QToolButton* m_deeperButton;
    QToolButton* m_showFault;
    int m_levelIndex = 0;
    bool m_isNewLevel = true;
    std::vector<Cell> m_changes;
    QTimer m_animation;
    /// Most verdicts come at once. Saying "Checking" only after a moment keeps the bar from flickering.
    QTimer m_waiting;
};

} // namespace tilewright::ui

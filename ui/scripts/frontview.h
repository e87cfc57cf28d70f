#pragma once

#include "core/scripts/scriptmethod.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace tilewright::ui {

class LinePlot;
class ParetoPlot;

/// An evolution's population over any two objectives, and its hypervolume and fronts so far.
class FrontView : public QWidget
{
    Q_OBJECT

public:
    FrontView();

    void showProgress(EvolutionProgress progress);

signals:
    void chosen(const QString& script);

private:
    void showMembers();
    void choose(int member);

    QComboBox* m_across;
    QComboBox* m_up;
    ParetoPlot* m_plot;
    QLabel* m_scores;
    LinePlot* m_hypervolume;
    LinePlot* m_fronts;
    /// Its population is sorted from the worst to the best, which is then drawn on top.
    EvolutionProgress m_progress;
    std::string m_chosen;
};

} // namespace tilewright::ui

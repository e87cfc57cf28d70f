#pragma once

#include "core/pipeline/suggestion.h"
#include "core/training.h"
#include "ui/common/lineplot.h"

#include <QTimer>

namespace tilewright::ui {

class Gallery;
class RangePlot;

/// Curves for each size, the range reached at the largest one, and its newest samples.
class TrainingMonitor : public QWidget
{
    Q_OBJECT

public:
    TrainingMonitor();

    void reset(const Game& game);
    void record(const TrainingProgress& progress);

private:
    static constexpr int curveCount = 3;

    /// Redraws one view each time, so that no pass of the event loop takes long.
    void redrawNext();
    void redraw(int view);

    const Game* m_game = nullptr;
    std::array<LinePlot*, curveCount> m_plots;
    std::array<std::vector<Series>, curveCount> m_curves;
    RangePlot* m_range;
    Gallery* m_gallery;
    Size m_largest;
    /// How often each combination of metrics has come.
    std::map<std::vector<double>, int> m_seen;
    std::vector<Suggestion> m_newest;
    QTimer m_timer;
    int m_nextView = 0;
    int m_staleViews = 0;
};

} // namespace tilewright::ui

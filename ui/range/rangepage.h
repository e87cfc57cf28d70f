#pragma once

#include "ui/design/livecheck.h"
#include "ui/range/rangesource.h"
#include "ui/suggestions/suggester.h"

#include <QTimer>

class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;
class QSpinBox;

namespace tilewright::ui {

class GeneratorBox;
class RangeFigures;
class RangePlot;

/// The expressive range of a generator, a folder of levels or a condition of an experiment, alone or against
/// another.
class RangePage : public QWidget
{
    Q_OBJECT

public:
    RangePage(Document& document, ModelLibrary& library, LiveCheck& check);

    /// Adds its conditions to the sources, for whichever game is open, and compares the first two.
    void showExperiment(OpenedExperiment experiment);

signals:
    void reported(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Side
    {
        GeneratorBox* choice;
        RangeSource source;
        std::filesystem::path folder;
    };

    void buildLayout();
    void connectSignals();
    void resetForGame();
    void resetSources();
    void onSourceChosen(Side& side);
    void sample(Side& side);
    void sampleAll();
    bool busy() const { return m_sides[0].source.busy() || m_sides[1].source.busy(); }
    void redraw();
    void openCell(int heatmap, Cell cell);
    void addToProject(int index);
    void exportPlot();

    Document& m_document;
    LiveCheck& m_check;
    std::array<Side, 2> m_sides;
    OpenedExperiment m_experiment;
    /// Those of this game, which end both lists of sources.
    std::vector<ExperimentSample> m_experimentSamples;
    QComboBox* m_xMetric;
    QComboBox* m_yMetric;
    QComboBox* m_colour;
    QComboBox* m_arrangement;
    QSpinBox* m_count;
    QPushButton* m_sample;
    QProgressBar* m_progress;
    RangeFigures* m_figures;
    RangePlot* m_plot;
    QLabel* m_caption;
    Gallery* m_gallery;
    /// Empty until the page has sampled for this game.
    std::optional<Size> m_sampledSize;
    /// The metrics in the middle of the chosen cell, which stay put when the axes grow.
    std::vector<double> m_chosen;
    std::vector<Origin> m_origins;
    QTimer m_redrawTimer;
    Suggester m_suggester;
};

} // namespace tilewright::ui

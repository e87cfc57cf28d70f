#pragma once

#include "ui/canvas/canvas.h"
#include "ui/suggestions/suggester.h"

#include <QTimer>

class QButtonGroup;
class QCheckBox;
class QLabel;
class QPushButton;
class QSlider;

namespace tilewright::ui {

class GeneratorPanel;
class TargetPanel;

/// The right side of the design page: what to ask the generator for, and what it suggests.
class SuggestionPanel : public QWidget
{
    Q_OBJECT

public:
    SuggestionPanel(Editor& editor, Canvas& canvas, ModelLibrary& library);

    const QList<QAction*>& commands() const { return m_commands; }
    QAction* packAction() const { return m_commands.back(); }
    /// Whether the user can work with the panel.
    void setActive(bool active);
    void forgetSuggestions();

private:
    enum Mode { NewLevels, LikeThis, InSelection };

    /// All that a request depends on but the seed.
    struct Query
    {
        LibraryEntry entry;
        Sketch sketch;
        Targets targets;
        Parameters parameters;
        double likeness = 0;
        TileMask forbidden = 0;

        friend bool operator==(const Query&, const Query&) = default;
    };

    void buildLayout();
    void connectSignals();
    Query currentWish() const;
    void setMode(Mode mode);
    void onInputChanged();
    void generate();
    void loadReachedRanges();
    void showResult(const QString& summary, const std::optional<Shortfall>& shortfall);
    void preview(int index);
    void apply(int index, bool asNewLevel);
    bool sparesCurrentLevel() const;
    void showTrouble(const ExampleError::Trace& trace);
    void showStages(int index);
    void generatePack();

    Editor& m_editor;
    Document& m_document;
    Canvas& m_canvas;
    ModelLibrary& m_library;
    GeneratorPanel* m_source;
    TargetPanel* m_targets;
    QButtonGroup* m_modes;
    QSlider* m_distance;
    QWidget* m_distanceRow;
    QPushButton* m_generate;
    QPushButton* m_stop;
    QPushButton* m_stages;
    QCheckBox* m_automatic;
    QLabel* m_status;
    Gallery* m_gallery;
    QList<QAction*> m_commands;
    /// What the gallery was made for.
    std::optional<Query> m_asked;
    Size m_rangesSize;
    Examples m_rangesExamples;
    /// How far the agent came, if it could not finish an example.
    std::shared_ptr<const Stages> m_trouble;
    QTimer m_delay;
    Suggester m_suggester;
    BackgroundTask m_rangeLoader{1};
};

} // namespace tilewright::ui

#pragma once

#include "ui/canvas/canvas.h"
#include "ui/design/livecheck.h"
#include "ui/suggestions/suggester.h"
#include "ui/suggestions/tilewishes.h"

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
    SuggestionPanel(Editor& editor, Canvas& canvas, ModelLibrary& library, LiveCheck& check);

    const QList<QAction*>& commands() const { return m_commands; }
    QAction* packAction() const { return m_commands.back(); }
    /// Whether the user can work with the panel.
    void setActive(bool active);
    void forgetSuggestions();

private:
    enum Mode { NewLevels, LikeThis, InSelection, Easier, Harder };

    /// All that a request depends on but the seed.
    struct Query
    {
        LibraryEntry entry;
        Sketch sketch;
        Targets targets;
        Parameters parameters;
        double likeness = 0;
        Restrictions restrictions;
        std::optional<Slope> slope;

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
    void explore();
    /// What holds in every mode: the locks, the targets and the restrictions.
    Query basicWish() const;
    static Request requestFor(const Query& query);

    Editor& m_editor;
    Document& m_document;
    Canvas& m_canvas;
    ModelLibrary& m_library;
    GeneratorPanel* m_source;
    TileWishes* m_wishes;
    TargetPanel* m_targets;
    QButtonGroup* m_modes;
    QSlider* m_distance;
    QWidget* m_distanceRow;
    QPushButton* m_generate;
    QPushButton* m_stop;
    QPushButton* m_stages;
    QPushButton* m_explore;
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

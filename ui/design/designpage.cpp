#include "ui/design/designpage.h"

#include "core/text.h"
#include "ui/art/mapart.h"
#include "ui/canvas/overview.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/critique/critiquebar.h"
#include "ui/design/playbar.h"
#include "ui/design/projectpanel.h"
#include "ui/design/verdictbar.h"
#include "ui/suggestions/suggestionpanel.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QMenu>
#include <QSplitter>
#include <QStackedWidget>

#include <tilewright/tilewright.h>

namespace tilewright::ui {

DesignPage::DesignPage(Document& document, ModelLibrary& library, LiveCheck& check)
    : m_document(document)
    , m_check(check)
    , m_editor(document)
    , m_canvas(new Canvas(m_editor))
    , m_editActions(m_editor, *m_canvas)
    , m_play(makeAction(this, {"play", "&Play", {"F5"}, "gamepad", "Play this level."},
                        [this] { togglePlay(); }))
    , m_repair(makeAction(this,
                          {"repair",
                           "&Repair",
                           {"Ctrl+R"},
                           "repair",
                           "Make the level playable with as few changes as can be found outside the locks."},
                          [this] { repair(); }))
    , m_tidy(makeAction(this,
                        {"tidy",
                         "&Tidy",
                         {"Ctrl+Shift+T"},
                         "tidy",
                         "Clear away what is sealed off or idle, outside the locks."},
                        [this] { tidy(); }))
    , m_suggestions(new SuggestionPanel(m_editor, *m_canvas, library, check))
    , m_projectPanel(new ProjectPanel(m_editor, m_suggestions->packAction()))
    , m_critique(new CritiqueBar(m_editor, check, *m_canvas, m_tidy))
    , m_verdictBar(new VerdictBar(document, check, *m_canvas, {m_repair, m_play}))
    , m_playBar(new PlayBar(document, *m_canvas))
    , m_bars(new QStackedWidget)
{
    m_bars->addWidget(m_verdictBar);
    m_bars->addWidget(m_playBar);
    m_bars->setFixedHeight(m_verdictBar->sizeHint().height());
    // On a small screen the buttons had better be squeezed than scrolled to.
    m_bars->setMinimumWidth(340);
    auto* middle = new QWidget;
    auto* column = new QVBoxLayout(middle);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_canvas, 1);
    column->addWidget(new Overview(document, *m_canvas));
    column->addWidget(m_critique);
    column->addWidget(m_bars);

    QSplitter* splitter =
        makeSplitter("designSplitter", Qt::Horizontal, {m_projectPanel, middle, m_suggestions}, 1);
    splitter->setSizes({224, 100, 440});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);
    setFocusProxy(m_canvas);

    connect(&m_editor, &Editor::reported, this, &DesignPage::reported);
    connect(m_canvas, &Canvas::pointedAt, this, &DesignPage::pointedAt);
    connect(m_playBar, &PlayBar::ended, this, &DesignPage::enableActions);
    connect(&check, &LiveCheck::changed, this, &DesignPage::enableActions);
    enableActions();
}

DesignPage::~DesignPage()
{
    // The panels refer to this page's members, so they must go first.
    m_canvas->disconnect();
    // A game in real time would still draw on the canvas as that loses the focus.
    delete m_playBar;
    delete findChild<QSplitter*>();
}

QAction* DesignPage::packAction() const
{
    return m_suggestions->packAction();
}

void DesignPage::fillLevelMenu(QMenu& menu) const
{
    menu.addActions(m_suggestions->commands());
    menu.addSeparator();
    menu.addActions({m_repair, m_tidy, m_play});
    menu.addSeparator();
    menu.addActions(m_projectPanel->levelActions().actions());
}

void DesignPage::fillViewMenu(QMenu& menu) const
{
    m_editActions.fillViewMenu(menu);
    menu.addActions({m_verdictBar->showSolutionAction(), m_critique->whatIfAction()});
}

void DesignPage::setActive(bool active)
{
    m_active = active;
    m_playBar->end();
    enableActions();
}

void DesignPage::judgeAgain()
{
    m_check.searchAgain();
    m_suggestions->forgetSuggestions();
}

bool DesignPage::playing() const
{
    return m_playBar->playing();
}

void DesignPage::togglePlay()
{
    if (playing()) {
        m_playBar->end();
        return;
    }
    m_playBar->begin();
    enableActions();
}

void DesignPage::repair()
{
    const Game& game = m_document.game();
    const Sketch sketch = m_document.sketch();
    const MapLimits limits = m_document.mapArt() != nullptr ? m_document.mapArt()->limits() : MapLimits();
    Repair repaired;
    if (!runAndWait(
            this, "Looking for a repair…", "Could not repair", [&](const ExecutionContext& execution) {
                repaired = Engine(game).repairWithin(limits, sketch, 0, RunOptions::within(execution));
            }))
        return;
    if (!repaired.failure.empty()) {
        showError(this, "Could not repair", sentence(repaired.failure) + ".");
        return;
    }
    adopt("Repair", repaired);
}

void DesignPage::tidy()
{
    Sketch sketch = m_document.sketch();
    if (const auto& map = m_document.mapArt(); map != nullptr && map->limits().size == sketch.size())
        sketch = map->limits().withFixedCellsLocked(std::move(sketch));
    Repair tidied;
    if (!runAndWait(this, "Tidying…", "Could not tidy",
                    [&, &game = m_document.game()](const ExecutionContext& execution) {
                        tidied = Engine(game).tidy(sketch, execution.stop);
                    }))
        return;
    adopt("Tidy", tidied);
}

void DesignPage::adopt(const QString& step, const Repair& result)
{
    m_document.paint(step, result.result.level);
    m_verdictBar->markChanges(result.changed);
    if (!result.changed.empty())
        m_canvas->reveal(result.changed.front());
    emit reported(step + " changed " + qt(counted(std::ssize(result.changed), "cell")) +
                  (result.failure.empty() ? "" : "; " + qt(result.failure)));
}

void DesignPage::enableActions()
{
    const bool editing = m_active && !playing();
    const Level& level = m_document.sketch().level;
    const auto& analysis = m_check.analysis();
    if (m_bars->currentIndex() != (playing() ? 1 : 0)) {
        m_bars->setCurrentIndex(playing() ? 1 : 0);
        emit playingChanged();
    }
    m_editActions.setEnabled(editing);
    m_projectPanel->levelActions().setEnabled(m_active);
    m_verdictBar->showSolutionAction()->setEnabled(editing);
    m_suggestions->setActive(editing);
    m_critique->setEnabled(editing);
    m_critique->whatIfAction()->setEnabled(editing);
    m_tidy->setEnabled(editing && analysis && analysis->playable() &&
                       m_document.game().info().difficultyMetric);
    m_play->setEnabled(m_active && m_document.game().genre().canPlay(m_document.game(), level));
    m_repair->setEnabled(editing && analysis && analysis->verdict == Verdict::Unplayable);
}

} // namespace tilewright::ui

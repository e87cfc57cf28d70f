#include "ui/critique/critiquebar.h"

#include "core/craft/drawing.h"
#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

namespace tilewright::ui {
namespace {

QString describeForecast(const Game& game, const Analysis& now, const Forecast& forecast)
{
    using Effect = Forecast::Effect;
    if (forecast.effect == Effect::Unplayable)
        return "Not playable: " +
               qt(forecast.analysis.playable() ? forecast.analysis.caveat : forecast.analysis.reason) + ".";
    if (forecast.effect == Effect::Undecided)
        return "Undecided: " + qt(forecast.analysis.reason) + ".";
    if (forecast.effect == Effect::Mends)
        return "This makes the level playable, with " +
               withUnit(game.info().metrics[0], forecast.analysis.metrics[0]) + ".";
    return describeChange(game, now, forecast.analysis) + ".";
}

} // namespace

CritiqueBar::CritiqueBar(Editor& editor, LiveCheck& check, Canvas& canvas, QAction* tidy)
    : m_editor(editor)
    , m_document(editor.document())
    , m_check(check)
    , m_canvas(canvas)
    , m_topics(makeComboBox("critique"))
    , m_whatIf(makeToggle(this,
                          {"whatIf",
                           "What &If",
                           {"Ctrl+Shift+I"},
                           "hint",
                           "Mark each cell by what the chosen tile would do there."},
                          false,
                          [this](bool shown) {
                              if (shown)
                                  m_topics->setCurrentIndex(0);
                              refresh();
                          }))
    , m_sentence(makeParagraph("muted", "critiqueSentence"))
{
    m_topics->setAccessibleName("Critique");
    m_topics->setToolTip("Mark what a designer may want to look at");
    m_topics->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_topics->setMinimumContentsLength(14);
    m_sentence->setFixedHeight(2 * fontMetrics().height());
    m_sentence->setAlignment(Qt::AlignTop);
    QToolButton* whatIfButton = makeToolButton(m_whatIf, true);
    whatIfButton->setObjectName("whatIfButton");
    QToolButton* tidyButton = makeToolButton(tidy, true);
    tidyButton->setObjectName("tidyButton");
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(2);
    layout->setContentsMargins(10, 6, 10, 0);
    layout->addLayout(makeRow({m_topics, nullptr, whatIfButton, tidyButton}));
    layout->addWidget(m_sentence);

    connect(m_topics, &QComboBox::currentIndexChanged, this, [this](int index) {
        if (index > 0)
            m_whatIf->setChecked(false);
        refresh();
    });
    connect(&m_document, &Document::projectReplaced, this, &CritiqueBar::listTopics);
    connect(&check, &LiveCheck::changed, this, &CritiqueBar::refresh);
    connect(&m_document, &Document::currentChanged, this, [this] {
        if (m_locks != m_document.sketch().locks)
            refresh();
    });
    connect(&editor, &Editor::changed, this, [this] {
        if (m_whatIf->isChecked() && m_tile != m_editor.tile())
            refresh();
    });
    connect(&canvas, &Canvas::cellHovered, this, &CritiqueBar::pointAt);
    connect(&m_background, &BackgroundTask::failed, this, &CritiqueBar::say);
    listTopics();
}

void CritiqueBar::listTopics()
{
    constexpr std::array titles{"Sealed or idle", "Unused floor", "No way back for crates", "First mistakes",
                                "A second way to win"};
    const QString before = m_topics->currentText();
    const QSignalBlocker quiet(m_topics);
    m_topics->clear();
    m_topics->addItem("No critique");
    for (int topic = 0; topic < std::ssize(titles); ++topic) {
        if (hasTopic(m_document.game(), static_cast<Remark::Topic>(topic)))
            m_topics->addItem(titles[topic], topic);
    }
    m_topics->setCurrentIndex(std::max(0, m_topics->findText(before)));
    m_topics->setVisible(m_topics->count() > 1);
}

void CritiqueBar::refresh()
{
    m_background.abandon();
    m_forecasts.clear();
    m_canvas.annotate({});
    m_tile = m_editor.tile();
    m_locks = m_document.sketch().locks;
    const std::optional<Analysis>& analysis = m_check.analysis();
    m_sentence->setVisible(m_whatIf->isChecked() || m_topics->currentIndex() > 0);
    if (m_sentence->isHidden() || !analysis)
        say({});
    else if (m_whatIf->isChecked())
        forecastAll();
    else if (analysis->playable())
        criticise(static_cast<Remark::Topic>(m_topics->currentData().toInt()));
    else
        say("The critique needs a playable level.");
}

void CritiqueBar::criticise(Remark::Topic topic)
{
    say("Looking…");
    m_background.start([this, topic, game = &m_document.game(), locks = m_locks,
                        playable = CheckedLevel{m_document.sketch().level, *m_check.analysis()}](
                           const BackgroundTask::Context& context) {
        context.post([this, remark = remarkOn(topic, *game, playable, locks, context.execution.stop)] {
            say(qt(remark.sentence));
            m_canvas.annotate({remark.cells, remark.routes});
        });
    });
}

void CritiqueBar::forecastAll()
{
    m_focus = m_pointer.value_or(
        Cell{qRound(m_canvas.cellsInView().center().x()), qRound(m_canvas.cellsInView().center().y())});
    pointAt(m_pointer);
    m_background.start([this, game = &m_document.game(), sketch = m_document.sketch(),
                        now = *m_check.analysis(), tile = m_tile](const BackgroundTask::Context& context) {
        forecast(*game, sketch, now, tile, m_focus, context.execution, [&](const Forecast& found) {
            context.post([this, found] {
                m_forecasts.push_back(found);
                m_canvas.addForecast(found.cell, found.effect);
                if (found.cell == m_pointer)
                    pointAt(m_pointer);
            });
        });
    });
}

void CritiqueBar::pointAt(std::optional<Cell> cell)
{
    m_pointer = cell;
    if (cell)
        m_focus = *cell;
    if (!m_whatIf->isChecked() || !m_check.analysis())
        return;
    const Game& game = m_document.game();
    const auto found =
        std::ranges::find_if(m_forecasts, [&cell](const Forecast& each) { return each.cell == cell; });
    const QString tile = qt(game.info().tiles[m_tile].name);
    if (found != m_forecasts.end())
        say(describeForecast(game, *m_check.analysis(), *found));
    else if (Pen(game, m_document.sketch(), m_tile).isHeld())
        say(tile + " is locked, so it cannot move.");
    else
        say(tile +
            " here would make it: × not playable, ▲ harder, ▼ easier, • the same, ✓ playable, ? undecided.");
}

void CritiqueBar::say(const QString& text)
{
    m_sentence->setText(text);
    m_sentence->setToolTip(plainTip(text));
}

} // namespace tilewright::ui

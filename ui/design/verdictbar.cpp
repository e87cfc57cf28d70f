#include "ui/design/verdictbar.h"

#include "core/craft/hardness.h"
#include "core/playthrough.h"
#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace tilewright::ui {
namespace {

QString describeMetrics(const Game& game, const Analysis& analysis)
{
    QStringList parts;
    for (int i = 0; i < game.metricCount(); ++i) {
        const MetricInfo& metric = game.info().metrics[i];
        if (!metric.minor && i != game.info().difficultyMetric)
            parts << QString("%1 %2%3")
                         .arg(qt(metric.title))
                         .arg(analysis.metrics[i])
                         .arg(metric.units.starts_with('%') ? "%" : "")
                         .replace(' ', QChar::Nbsp);
    }
    return parts.join("  ·  ");
}

QString describeDifficulty(const Game& game, const Analysis& analysis)
{
    const std::optional<int>& metric = game.info().difficultyMetric;
    if (!metric)
        return {};
    return qt(difficultyWord(analysis.metrics[*metric])) +
           QString(" (difficulty %1)  ·  ").arg(analysis.metrics[*metric]);
}

} // namespace

VerdictBar::VerdictBar(Document& document, LiveCheck& check, Canvas& canvas, const QList<QAction*>& tools)
    : m_document(document)
    , m_check(check)
    , m_canvas(canvas)
    , m_symbol(new QToolButton)
    , m_verdict(makeLabel({}, "heading", "verdict"))
    , m_details(makeParagraph("", "verdictDetails"))
    , m_scrubber(new QSlider(Qt::Horizontal))
    , m_step(makeLabel({}, "muted"))
    , m_route(new QCheckBox("Route"))
    , m_animate(makeAction(this, {"animate", "Watch the solution", {}, "play"},
                           [this] { setAnimating(!m_animation.isActive()); }))
    , m_showSolution(
          makeToggle(this, {"showSolution", "Show &Solution", {"S"}}, true, [this](bool) { showOnCanvas(); }))
    , m_deeper(makeAction(this, {"searchDeeper", "Search deeper"},
                          [this] { m_check.analysis() ? m_check.searchDeeper() : m_check.cancel(); }))
    , m_deeperButton(makeToolButton(m_deeper, true))
    , m_showFault(
          makeToolButton(makeAction(this, {"showFault", "Show the fault"}, [this] { revealFault(); }), true))
{
    // A button, because a label would keep its picture's colour when the theme changes.
    m_symbol->setIconSize({24, 24});
    m_symbol->setFocusPolicy(Qt::NoFocus);
    m_symbol->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_details->setFixedHeight(2 * fontMetrics().height());
    m_details->setAlignment(Qt::AlignTop);
    m_scrubber->setObjectName("scrubber");
    m_scrubber->setAccessibleName("Step of the solution");
    m_step->setMinimumWidth(fontMetrics().horizontalAdvance("000 of 000"));
    m_step->setAlignment(Qt::AlignCenter);

    m_route->setToolTip(m_showSolution->toolTip());
    m_route->setChecked(true);
    connect(m_route, &QCheckBox::toggled, m_showSolution, &QAction::setChecked);
    connect(m_showSolution, &QAction::toggled, m_route, &QCheckBox::setChecked);

    QBoxLayout* headline = makeRow({m_symbol, m_verdict, nullptr, m_deeperButton, m_showFault});
    m_showFault->setObjectName("showFaultButton");
    m_scrubber->setToolTip("Step through the solution");
    for (QAction* tool : tools)
        headline->addWidget(makeToolButton(tool, true));
    m_details->setContentsMargins(m_symbol->sizeHint().width() + 6, 0, 0, 0);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(2);
    layout->setContentsMargins(8, 6, 10, 6);
    layout->addLayout(headline);
    layout->addWidget(m_details);
    layout->addLayout(makeRow({makeToolButton(m_animate), m_scrubber, m_step, m_route}));

    m_waiting.setSingleShot(true);
    m_waiting.setInterval(150);

    connect(&m_waiting, &QTimer::timeout, this, &VerdictBar::showVerdict);
    connect(&m_animation, &QTimer::timeout, this, [this] {
        m_scrubber->setValue(m_scrubber->value() + 1);
        setAnimating(m_scrubber->value() < m_scrubber->maximum());
    });
    connect(m_scrubber, &QSlider::valueChanged, this, &VerdictBar::showOnCanvas);
    // An edit is made to the level itself, so a press on the canvas must bring that back into view.
    connect(&canvas, &Canvas::pressed, this, [this] {
        setAnimating(false);
        m_scrubber->setValue(0);
    });
    connect(&document, &Document::projectReplaced, this, [this] { m_isNewLevel = true; });
    connect(&document, &Document::currentChanged, this, [this] {
        m_isNewLevel = std::exchange(m_levelIndex, m_document.currentIndex()) != m_document.currentIndex() ||
                       m_isNewLevel;
    });
    connect(&check, &LiveCheck::changed, this, &VerdictBar::onCheckChanged);
    showVerdict();
}

void VerdictBar::markChanges(std::vector<Cell> cells)
{
    m_changes = std::move(cells);
    showOnCanvas();
}

void VerdictBar::onCheckChanged()
{
    if (!m_check.analysis())
        m_changes.clear();
    setAnimating(false);
    m_scrubber->setValue(0);
    showOnCanvas();
    if (m_check.analysis())
        showVerdict();
    else if (!m_waiting.isActive())
        m_waiting.start();
}

void VerdictBar::showVerdict()
{
    m_waiting.stop();
    const std::optional<Analysis>& analysis = m_check.analysis();
    const GameInfo& game = m_document.game().info();
    const bool playable = analysis && analysis->playable();
    const auto say = [this](const char* symbol, Tone tone, const QString& verdict, const QString& details) {
        m_symbol->setIcon(icon(symbol, tone));
        m_verdict->setText(verdict);
        m_details->setText(details);
        m_details->setToolTip(plainTip(details));
    };
    const PlayStyle& playStyle = m_document.game().genre().playStyle();
    if (!analysis)
        say("waiting", Tone::Muted, "Checking…", {});
    else if (playable && !analysis->caveat.empty())
        say("unknown", Tone::Warning, "Passes the test, but not in play", sentence(analysis->caveat) + ".");
    else if (playable)
        say("playable", Tone::Good,
            analysis->optimal || !playStyle.seeksShortest() ? "Playable" : "Playable, perhaps in fewer moves",
            describeDifficulty(m_document.game(), *analysis) + describeMetrics(m_document.game(), *analysis));
    else if (analysis->verdict == Verdict::Unplayable)
        say("unplayable", Tone::Bad, "Not playable", sentence(analysis->reason) + ".");
    else
        say("unknown", Tone::Warning, "Undecided", sentence(analysis->reason) + ".");

    m_showFault->setVisible(analysis && !analysis->faults.empty() &&
                            m_document.game().genre().presentation().fit == Presentation::Fit::Height);
    // A level that has just come up shows its fault, but the view stays put while the designer draws.
    if (analysis && std::exchange(m_isNewLevel, false))
        revealFault();
    m_deeper->setText(analysis ? "Search deeper" : "Stop");
    m_deeperButton->setVisible(!analysis || m_check.canGoDeeper());
    const bool replays = playable && game.hasPlay;
    m_animate->setEnabled(replays);
    m_scrubber->setEnabled(replays);
    m_scrubber->setRange(0, replays ? static_cast<int>(analysis->solution.size()) / playStyle.lettersPerMove()
                                    : 0);
    m_route->setVisible(playStyle.drawsRoutes() && game.hasPlay);
    showOnCanvas();
}

void VerdictBar::revealFault()
{
    if (const auto& analysis = m_check.analysis(); analysis && !analysis->faults.empty())
        m_canvas.reveal(analysis->faults.front());
}

void VerdictBar::showOnCanvas()
{
    const std::optional<Analysis>& analysis = m_check.analysis();
    Overlay overlay{.changes = m_changes};
    if (analysis)
        overlay.faults = analysis->faults;
    if (m_showSolution->isChecked())
        overlay.route = m_check.route();
    if (analysis && analysis->playable() && m_scrubber->value() > 0) {
        const auto play = m_document.game().play(m_document.sketch().level);
        const PlayStyle& playStyle = m_document.game().genre().playStyle();
        const auto letters = static_cast<size_t>(m_scrubber->value()) * playStyle.lettersPerMove();
        for (const char letter : analysis->solution.substr(0, letters))
            play->move(letter);
        const std::string next = analysis->solution.substr(std::min(letters, analysis->solution.size()),
                                                           playStyle.lettersPerMove());
        if (PlayStyle::Marks marks = playStyle.marksFor(*play, next); !marks.cells.empty())
            overlay.changes = std::move(marks.cells);
        overlay.show(*play);
        m_canvas.centreOnColumn(play->player().x);
        overlay.travelled = m_scrubber->value();
        overlay.banner = qt(playStyle.replayCaption(m_scrubber->value(), m_scrubber->maximum()));
    }
    m_step->setText(m_scrubber->maximum() == 0
                        ? ""
                        : QString("%1 of %2").arg(m_scrubber->value()).arg(m_scrubber->maximum()));
    m_canvas.setLayer(Canvas::Layer::Verdict, std::move(overlay));
}

void VerdictBar::setAnimating(bool animating)
{
    if (animating == m_animation.isActive())
        return;
    if (animating && m_scrubber->value() == m_scrubber->maximum())
        m_scrubber->setValue(0);
    animating ? m_animation.start(m_document.game().genre().presentation().replayMilliseconds)
              : m_animation.stop();
    m_animate->setIcon(icon(animating ? "pause" : "play"));
}

} // namespace tilewright::ui

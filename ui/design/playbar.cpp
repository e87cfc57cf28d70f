#include "ui/design/playbar.h"

#include "core/text.h"
#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace tilewright::ui {

PlayBar::PlayBar(Document& document, Canvas& canvas)
    : m_document(document)
    , m_canvas(canvas)
    , m_status(makeLabel({}, "heading", "playStatus"))
    , m_advice(makeParagraph("", "playAdvice"))
    , m_turnActions(new QActionGroup(this))
{
    // The shortcuts belong to this bar, so they work only while it shows.
    const std::array<QList<QKeySequence>, 5> keys{
        {{{"Left"}, {"A"}}, {{"Up"}, {"W"}}, {{"Right"}, {"D"}}, {{"Down"}, {"S"}}, {{"Space"}, {"X"}}}};
    for (size_t i = 0; i < keys.size(); ++i) {
        QAction* move = makeAction(this, {"move", {}}, [this, i] { press(static_cast<Input>(i)); });
        move->setShortcuts(keys[i]);
        addAction(m_turnActions->addAction(move));
    }
    QAction* undo = makeAction(this, {"undoMove", "Undo (Z)", {}, "undo"}, [this] {
        m_realTime ? m_realTime->rewind() : rewindTo(m_history.size() - 1);
    });
    undo->setShortcuts({{"Z"}, {"Backspace"}, QKeySequence::Undo});
    QAction* restart = makeAction(this, {"restart", "Restart (R)", {"R"}, "restart"},
                                  [this] { m_realTime ? m_realTime->restart() : rewindTo(1); });
    QAction* hint = makeAction(this, {"hint", "Hint (H)", {"H"}, "hint"}, [this] { askForHint(); });
    QAction* leave = makeAction(this, {"stopPlaying", "Edit (Esc)", {"Esc"}, "pencil"}, [this] { end(); });

    m_turnActions->addAction(hint);
    QToolButton* hintButton = makeToolButton(hint, true);
    connect(hint, &QAction::enabledChanged, hintButton, &QWidget::setVisible);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_status);
    layout->addWidget(m_advice, 1);
    layout->addLayout(makeRow({makeToolButton(undo, true), makeToolButton(restart, true), hintButton, nullptr,
                               makeToolButton(leave, true)}));
    connect(&document, &Document::currentChanged, this, &PlayBar::end);
    connect(&m_hints, &BackgroundTask::failed, m_advice, &QLabel::setText);
    connect(&canvas, &Canvas::aimedAt, this, &PlayBar::aimAt);
    connect(&canvas, &Canvas::tapped, this, [this](Cell cell) {
        if (m_document.sketch().level.contains(cell))
            makeMove(playStyle().moveAt(cell));
    });
}

void PlayBar::begin()
{
    const Game& game = m_document.game();
    const bool inTurns = game.info().frameMilliseconds == 0;
    m_turnActions->setEnabled(inTurns);
    m_canvas.setFocus();
    if (inTurns) {
        m_history = {game.play(m_document.sketch().level)};
        m_aim.reset();
        showState();
        return;
    }
    m_realTime = std::make_unique<RealTimePlay>(game, m_document.sketch().level, m_canvas);
    connect(m_realTime.get(), &RealTimePlay::changed, this, &PlayBar::showFrame);
    showFrame();
}

void PlayBar::end()
{
    if (!playing())
        return;
    m_hints.abandon();
    m_history.clear();
    m_realTime.reset();
    m_canvas.setLayer(Canvas::Layer::Play, std::nullopt);
    emit ended();
}

const PlayStyle& PlayBar::playStyle() const
{
    return m_document.game().genre().playStyle();
}

void PlayBar::press(Input input)
{
    const auto [move, aim] = playStyle().press(*m_history.back(), input, m_aim);
    if (aim)
        aimAt(*aim);
    if (!move.empty())
        makeMove(move);
}

void PlayBar::makeMove(const std::string& letters)
{
    auto next = m_history.back()->clone();
    if (std::ranges::all_of(letters, [&next](char letter) { return next->move(letter); })) {
        m_history.push_back(std::move(next));
        showState();
    }
}

void PlayBar::aimAt(Cell cell)
{
    m_aim = m_document.sketch().level.contains(cell) ? std::optional(cell) : std::nullopt;
    showBoard();
}

void PlayBar::rewindTo(size_t states)
{
    m_history.resize(std::max<size_t>(states, 1));
    showState();
}

void PlayBar::askForHint()
{
    if (m_history.back()->state() != Playthrough::State::Playing)
        return;
    showState("Thinking…");
    m_hints.start([this, game = m_history.back()](const BackgroundTask::Context& context) {
        context.post(
            [this, rest = game->finish(Budget::normal(), context.execution.stop)] { showHint(rest); });
    });
}

void PlayBar::showHint(const std::optional<std::string>& rest)
{
    if (!rest) {
        showState("The solver finds no way to win from here. Undo, or restart.");
        return;
    }
    PlayStyle::Hint hint = playStyle().hint(*m_history.back(), *rest);
    showState(qt(hint.text), std::move(hint.marks));
}

void PlayBar::showState(const QString& advice, PlayStyle::Marks hint)
{
    m_hints.abandon();
    m_hintText = advice;
    m_hint = std::move(hint);
    showBoard();
}

void PlayBar::showBoard()
{
    const Playthrough& game = *m_history.back();
    const int moves = static_cast<int>(m_history.size()) - 1;
    Overlay overlay{.route = m_hint.route, .changes = m_hint.cells, .banner = "Playing"};
    overlay.show(game);
    if (game.state() == Playthrough::State::Won) {
        overlay.banner = "Solved in " + qt(counted(moves, "move"));
    } else if (game.state() == Playthrough::State::Lost) {
        overlay.banner = qt(game.status());
        overlay.faults = playStyle().faultsOfLoss(game);
    } else if (m_aim) {
        overlay.lit = game.clearedBy(*m_aim);
        overlay.aim = m_aim;
    }
    showOverlay(std::move(overlay), game.state(), qt(playStyle().status(game, moves)), m_hintText);
}

void PlayBar::showFrame()
{
    const ForwardModel& game = m_realTime->now();
    const QString time = QString::number(m_realTime->seconds(), 'f', 1) + " s";
    Overlay overlay{.level = game.view(), .hidesLocks = true, .actors = game.actors()};
    if (game.state() == Playthrough::State::Won)
        overlay.banner = "Finished in " + time;
    else if (game.state() == Playthrough::State::Lost)
        overlay.banner = qt(game.status());
    else if (!m_realTime->running())
        overlay.banner = m_canvas.hasFocus() ? "Press an arrow key to go" : "Paused; click here to go on";
    m_canvas.centreOnColumn(game.player().x);
    showOverlay(std::move(overlay), game.state(), time + "  ·  " + qt(game.status()), {});
}

void PlayBar::showOverlay(Overlay overlay, Playthrough::State state, const QString& status,
                          const QString& advice)
{
    const bool goesOn = state == Playthrough::State::Playing;
    m_status->setText(goesOn ? status : overlay.banner);
    m_advice->setText(!advice.isEmpty() ? advice
                      : goesOn          ? qt(m_document.game().info().controls)
                                        : "Undo, restart, or go back to editing.");
    m_canvas.setLayer(Canvas::Layer::Play, std::move(overlay));
}

} // namespace tilewright::ui

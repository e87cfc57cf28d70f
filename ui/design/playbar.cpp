#include "ui/design/playbar.h"

#include "core/text.h"
#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace tilewright::ui {

PlayBar::PlayBar(Document& document, Canvas& canvas)
    : m_document(document)
    , m_canvas(canvas)
    , m_status(makeLabel({}, "heading", "playStatus"))
    , m_advice(makeParagraph("", "playAdvice"))
{
    // The shortcuts belong to this bar, so they work only while it shows.
    const std::array<QList<QKeySequence>, 5> keys{
        {{{"Left"}, {"A"}}, {{"Up"}, {"W"}}, {{"Right"}, {"D"}}, {{"Down"}, {"S"}}, {{"Space"}}}};
    for (size_t i = 0; i < keys.size(); ++i) {
        QAction* move = makeAction(this, {"move", {}}, [this, i] { press(static_cast<Input>(i)); });
        move->setShortcuts(keys[i]);
        addAction(move);
    }
    QAction* undo =
        makeAction(this, {"undoMove", "Undo (Z)", {}, "undo"}, [this] { rewindTo(m_history.size() - 1); });
    undo->setShortcuts({{"Z"}, {"Backspace"}, QKeySequence::Undo});
    QAction* restart =
        makeAction(this, {"restart", "Restart (R)", {"R"}, "restart"}, [this] { rewindTo(1); });
    QAction* hint = makeAction(this, {"hint", "Hint (H)", {"H"}, "hint"}, [this] { askForHint(); });
    QAction* leave = makeAction(this, {"stopPlaying", "Edit (Esc)", {"Esc"}, "pencil"}, [this] { end(); });

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_status);
    layout->addWidget(m_advice, 1);
    layout->addLayout(makeRow({makeToolButton(undo, true), makeToolButton(restart, true),
                               makeToolButton(hint, true), nullptr, makeToolButton(leave, true)}));
    connect(&document, &Document::currentChanged, this, &PlayBar::end);
    connect(&m_hints, &Worker::failed, m_advice, &QLabel::setText);
}

void PlayBar::begin()
{
    m_history = {m_document.game().play(m_document.sketch().level)};
    m_canvas.setFocus();
    showState();
}

void PlayBar::end()
{
    if (!playing())
        return;
    m_hints.abandon();
    m_history.clear();
    m_canvas.setLayer(Canvas::Layer::Play, std::nullopt);
    emit ended();
}

void PlayBar::press(Input input)
{
    auto next = m_history.back()->clone();
    const auto letter = next->moveFor(input);
    if (letter && next->move(*letter)) {
        m_history.push_back(std::move(next));
        showState();
    }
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
    m_hints.start([this, game = m_history.back()](const Worker::Context& context) {
        context.post([this, rest = game->finish(Budget::normal(), context.job.stop)] { showHint(rest); });
    });
}

void PlayBar::showHint(const std::optional<std::string>& rest)
{
    constexpr size_t movesShown = 3;
    if (!rest) {
        showState("The solver finds no way to win from here. Undo, or restart.");
        return;
    }
    const Playthrough& game = *m_history.back();
    const QStringList keyNames{"Left", "Up", "Right", "Down"};
    const std::string next = rest->substr(0, movesShown);
    QStringList keys;
    for (const char letter : lowerCase(next)) {
        int input = 0;
        while (input < keyNames.size() && game.moveFor(static_cast<Input>(input)) != letter)
            ++input;
        keys << keyNames.value(input, "Space");
    }
    showState(QString("Press %1. You can win in %2.")
                  .arg(keys.join(", "), qt(counted(std::ssize(*rest), "more move"))),
              routeOf(game.clone(), next));
}

void PlayBar::showState(const QString& advice, std::vector<Cell> hint)
{
    m_hints.abandon();
    const Playthrough& game = *m_history.back();
    const QString moves = qt(counted(std::ssize(m_history) - 1, "move"));
    Overlay overlay{.level = game.view(), .route = std::move(hint), .banner = "Playing", .hidesLocks = true};
    if (game.state() == Playthrough::State::Won) {
        overlay.banner = "Solved in " + moves;
    } else if (game.state() == Playthrough::State::Lost) {
        overlay.banner = qt(game.status());
        overlay.faults = {game.player()};
    }
    const bool goesOn = game.state() == Playthrough::State::Playing;
    m_status->setText(goesOn ? moves + "  ·  " + qt(game.status()) : overlay.banner);
    m_advice->setText(!advice.isEmpty() ? advice
                      : goesOn          ? qt(m_document.game().info().controls)
                                        : "Undo, restart, or go back to editing.");
    m_canvas.setLayer(Canvas::Layer::Play, std::move(overlay));
}

} // namespace tilewright::ui

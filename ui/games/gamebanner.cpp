#include "ui/games/gamebanner.h"

#include "core/error.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QLabel>
#include <QPushButton>

namespace tilewright::ui {

GameBanner::GameBanner(Document& document, const Registry& registry)
    : m_document(document)
    , m_registry(registry)
    , m_message(makeParagraph("", "gameMessage"))
    , m_edit(
          withTip(makeButton("Edit the File", "editGameFile"), "Show the game's file, with the place marked"))
    , m_allow(
          withTip(makeButton("Review…", "reviewChecker"), "See the command, and decide whether it may run"))
{
    setObjectName("gameBanner");
    layOutBanner(*this, m_message, {m_edit, m_allow});

    connect(&m_watch, &FileWatch::changed, this, &GameBanner::reload);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        say(message + "\nThe rules stay as they were until this is mended.", false);
    });
    connect(m_edit, &QPushButton::clicked, this, &GameBanner::editingWanted);
    connect(m_allow, &QPushButton::clicked, this, &GameBanner::askAboutChecker);
    connect(&document, &Document::projectReplaced, this, &GameBanner::followGame);
    followGame();
}

void GameBanner::askAboutChecker()
{
    const OutsideProgram program = *m_game->info().checker;
    const int answer =
        ask(this, "Let “" + qt(m_game->info().title) + "” run this program?",
            qt(program.commandLine() + "\nin " + program.folder) +
                "\n\nIt can do all that you can do on this computer, so allow it only if you trust where it "
                "came from. You will be asked again if the command, or a file that it names, changes.",
            {"Do Not Allow", "Allow Until I Quit", "Always Allow", "Cancel"});
    if (answer == 3)
        return;
    runAndWait(this, "Saving…", "Could not record your choice", [&](const ExecutionContext&) {
        program.withdrawAgreement();
        if (answer > 0)
            program.agree(answer == 1 ? OutsideProgram::Duration::ThisRun
                                      : OutsideProgram::Duration::UntilChanged);
    });
    reload();
    emit agreementChanged();
}

void GameBanner::followGame()
{
    if (std::exchange(m_game, &m_document.game()) == &m_document.game())
        return;
    m_background.abandon();
    hide();
    // The registry may have read the game long ago.
    reload();
}

void GameBanner::reload()
{
    m_watch.watch(m_game->info().files);
    if (m_game->info().files.empty())
        return;
    m_background.start(
        [this, &registry = m_registry, source = m_game->source()](const BackgroundTask::Context& context) {
            const Game* game = &registry.reloaded(source);
            context.post([this, game, agreed = !game->info().checker || game->info().checker->isAgreedTo()] {
                adopt(*game, agreed);
            });
        });
}

void GameBanner::adopt(const Game& game, bool agreed)
{
    // A dialog, or work that is waited for, may hold levels of the present game.
    if (&game != m_game && isInCommand()) {
        m_watch.askAgain();
        return;
    }
    if (const Game* old = std::exchange(m_game, &game); old != &game) {
        try {
            m_document.changeGame(game);
        } catch (const InputError& error) {
            m_game = old;
            say(qt(old->source() + ": " + error.what()) +
                    ".\nThe rules stay as they were until the file is saved again.",
                false);
            return;
        }
        m_watch.watch(m_game->info().files);
        emit reported("Reloaded " + qt(game.source()));
    }
    if (const std::vector<std::string>& warnings = game.info().warnings; !warnings.empty()) {
        say(qt(warnings.front() + (warnings.size() > 1
                                       ? " (and " + counted(std::ssize(warnings) - 1, "more warning") + ")"
                                       : "")),
            false);
        return;
    }
    say(agreed ? ""
               : "This game has a program of its own that judges levels. It does not run until you allow it.",
        true);
}

void GameBanner::say(const QString& message, bool aboutChecker)
{
    emit problemChanged(aboutChecker ? QString() : message);
    m_message->setText(message);
    m_edit->setVisible(!aboutChecker);
    m_allow->setVisible(aboutChecker);
    setVisible(!message.isEmpty());
}

} // namespace tilewright::ui

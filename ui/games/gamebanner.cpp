#include "ui/games/gamebanner.h"

#include "core/error.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QDesktopServices>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QUrl>

namespace tilewright::ui {

GameBanner::GameBanner(Document& document, const Registry& registry)
    : m_document(document)
    , m_registry(registry)
    , m_message(makeParagraph("", "gameMessage"))
    , m_edit(makeButton("Edit the File", "editGameFile"))
    , m_allow(makeButton("Review…", "reviewChecker"))
{
    setObjectName("gameBanner");
    setProperty("role", "banner");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_message->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QBoxLayout* row = makeRow({m_message, m_edit, m_allow});
    row->setStretch(0, 1);
    row->setContentsMargins(12, 6, 8, 6);
    setLayout(row);
    hide();

    // Editors write a file in several steps.
    m_pause.setInterval(150);
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &GameBanner::reload);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        say(message + "\nThe rules stay as they were until this is mended.", false);
    });
    connect(m_edit, &QPushButton::clicked, this, &GameBanner::editFile);
    connect(m_allow, &QPushButton::clicked, this, &GameBanner::askAboutChecker);
    connect(&document, &Document::projectReplaced, this, &GameBanner::followGame);
    followGame();
}

void GameBanner::editFile()
{
    const QString file = qt(m_game->info().files.front());
    if (!QDesktopServices::openUrl(QUrl::fromLocalFile(file)))
        showError(this, "No editor could be started",
                  "Open this file in any text editor. It is read again whenever you save it.\n\n" + file);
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

/// An editor that saves by replacing a file ends the watch on it, and only the folder tells of the new one.
void GameBanner::watchFiles()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.empty())
        m_watcher.removePaths(watched);
    for (const std::string& file : m_game->info().files) {
        const QFileInfo info(qt(file));
        for (const QString& path : {info.filePath(), info.path()}) {
            if (QFileInfo::exists(path) && !m_watcher.directories().contains(path))
                m_watcher.addPath(path);
        }
    }
}

void GameBanner::reload()
{
    watchFiles();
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
        m_pause.start();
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
        watchFiles();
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
    m_message->setText(message);
    m_edit->setVisible(!aboutChecker);
    m_allow->setVisible(aboutChecker);
    setVisible(!message.isEmpty());
}

} // namespace tilewright::ui

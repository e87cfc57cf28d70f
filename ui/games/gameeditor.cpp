#include "ui/games/gameeditor.h"

#include "core/error.h"
#include "core/io/files.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/games/gamehighlighter.h"
#include "ui/games/spritesheetdialog.h"
#include "ui/games/tilepictures.h"
#include "ui/scripts/scripteditor.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBlock>

namespace tilewright::ui {
namespace {

constexpr size_t largestEditedGame = size_t{2} << 20;
constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";

} // namespace

GameEditor::GameEditor(Document& document)
    : QDockWidget("Game file")
    , m_document(document)
    , m_text(new ScriptEditor)
    , m_status(makeParagraph("muted", "gameEditorStatus"))
    , m_pictures(
          withTip(makeButton("Pictures…", "gamePictures"),
                  "Give the tiles pictures from a sprite sheet. You can also drop a PNG on the window"))
    , m_conflict(withTip(makeButton("Choose…", "gameConflict"), "Keep your text, or take the file's"))
{
    setObjectName("gameEditor");
    setFeatures(DockWidgetClosable);
    m_text->setObjectName("gameText");
    m_text->setAccessibleName("The game's file");
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_text->setAcceptDrops(false);
    m_text->viewport()->setAcceptDrops(false);
    m_text->setMinimumWidth(340);
    m_conflict->hide();
    QPushButton* train = withTip(makeButton("Train", "trainGame"),
                                 "Train a model of this game in the background, with the usual settings");
    setWidget(new QWidget);
    auto* layout = new QVBoxLayout(widget());
    layout->addWidget(m_text, 1);
    layout->addWidget(m_status);
    layout->addLayout(makeRow({m_pictures, train, nullptr, m_conflict}));
    hide();

    m_pause.setSingleShot(true);
    m_pause.setInterval(600);
    connect(m_text->document(), &QTextDocument::modificationChanged, this, [this](bool modified) {
        if (modified)
            m_pause.start();
    });
    connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
        if (m_pause.isActive())
            m_pause.start();
    });
    connect(&m_pause, &QTimer::timeout, this, &GameEditor::writeFileNow);
    connect(&m_watch, &FileWatch::changed, this, &GameEditor::readFile);
    connect(&m_reader, &BackgroundTask::failed, this, [this](const QString& message) { say(message, true); });
    connect(train, &QPushButton::clicked, this, &GameEditor::trainingWanted);
    connect(m_conflict, &QPushButton::clicked, this, &GameEditor::resolveConflict);
    connect(m_pictures, &QPushButton::clicked, this, [this] {
        if (const auto sheet = askFileToOpen(this, "Choose a sprite sheet", {{"PNG image", {".png"}}});
            !sheet.empty())
            useSpriteSheet(sheet);
    });
    connect(&document, &Document::projectReplaced, this, &GameEditor::followGame);
    followGame();
}

GameEditor::~GameEditor()
{
    writeFileNow();
}

void GameEditor::followGame()
{
    const std::vector<std::string>& files = m_document.game().info().files;
    const std::string path = files.empty() ? "" : files.front();
    if (path == m_path)
        return;
    writeFileNow();
    m_path = path;
    m_onDisk.reset();
    m_text->clear();
    m_text->document()->setModified(false);
    m_text->setReadOnly(true);
    m_conflict->hide();
    if (isYamlFile(path))
        m_text->useHighlighter(new YamlHighlighter(m_text));
    else
        m_text->useHighlighter(new PuzzleScriptHighlighter(m_text));
    m_pictures->setVisible(isYamlFile(path));
    setWindowTitle(qt(std::filesystem::path(path).filename().string()).replace('&', "&&"));
    if (path.empty())
        hide();
    readFile();
}

void GameEditor::readFile()
{
    m_reader.abandon();
    m_watch.watch(std::span(&m_path, m_path.empty() ? 0 : 1));
    if (m_path.empty())
        return;
    m_reader.start([this, path = m_path](const BackgroundTask::Context& context) {
        context.post([this, bytes = readBytes(path, largestEditedGame)] {
            if (bytes != m_onDisk && !m_text->document()->isModified())
                showFile(bytes);
        });
    });
}

void GameEditor::showFile(const std::string& bytes)
{
    const QString text =
        qt(std::string_view(bytes).substr(bytes.starts_with(byteOrderMark) ? byteOrderMark.size() : 0))
            .replace("\r\n", "\n");
    m_onDisk ? m_text->replaceScript(text) : m_text->setPlainText(text);
    m_onDisk = bytes;
    m_text->document()->setModified(false);
    m_pause.stop();
    m_conflict->hide();
    m_text->setReadOnly(!QByteArrayView(bytes).isValidUtf8());
    showProblem(m_problem);
}

std::string GameEditor::bytesToWrite() const
{
    // toPlainText() would turn no-break spaces into spaces.
    QString text = m_text->document()->toRawText();
    text.replace(QChar::ParagraphSeparator, m_onDisk->find("\r\n") == std::string::npos ? "\n" : "\r\n");
    return std::string(m_onDisk->starts_with(byteOrderMark) ? byteOrderMark : "") + text.toStdString();
}

/// The file is small, and is written at once so that no edit is lost when the window closes.
void GameEditor::writeFileNow()
{
    m_pause.stop();
    if (!m_onDisk || !m_text->document()->isModified())
        return;
    const std::string bytes = bytesToWrite();
    try {
        if (readBytes(m_path, largestEditedGame) != *m_onDisk) {
            writeFile(m_path + ".unsaved", bytes);
            say("Another program has changed the file. Your text is kept in " + qt(m_path) + ".unsaved.",
                true);
            m_conflict->show();
            m_text->setReadOnly(true);
            return;
        }
        m_reader.abandon();
        writeFile(m_path, bytes);
        m_onDisk = bytes;
        m_text->document()->setModified(false);
    } catch (const InputError& error) {
        say(error.what(), true);
        m_conflict->show();
    }
}

void GameEditor::resolveConflict()
{
    const int answer =
        ask(this, "Which text should the game's file have?", qt(m_path), {"Mine", "The File's", "Cancel"});
    std::string bytes = bytesToWrite();
    const auto settle = [&](const ExecutionContext&) {
        if (answer == 0)
            writeFile(m_path, bytes);
        else
            bytes = readBytes(m_path, largestEditedGame);
    };
    if (answer != 2 && runAndWait(this, "Saving…", "Could not use the file", settle))
        showFile(bytes);
}

void GameEditor::showProblem(const QString& message)
{
    static const QRegularExpression position(R"(^:(\d+)(?::(\d+))?: (.*))");
    m_problem = message;
    m_text->setMarks({});
    if (!m_conflict->isHidden())
        return;
    const QString name = qt(std::filesystem::path(m_path).filename().string());
    const auto match = position.match(message.mid(message.indexOf(name) + name.size()));
    const QTextBlock line = m_text->document()->findBlockByNumber(match.captured(1).toInt() - 1);
    if (!match.hasMatch() || !line.isValid()) {
        say(!message.isEmpty()     ? message
            : m_text->isReadOnly() ? "The file is not in UTF-8, so it can only be read here."
                                   : "Changes are saved and applied as you type.",
            !message.isEmpty());
        return;
    }
    const qsizetype column = std::clamp<qsizetype>(match.captured(2).toInt() - 1, 0, line.text().size());
    const auto offset =
        static_cast<size_t>(m_text->toPlainText().left(line.position() + column).toUtf8().size());
    m_text->setMarks({{{offset, static_cast<size_t>(line.text().mid(column).toUtf8().size())},
                       Tone::Bad,
                       match.captured(3)}});
    say("Line " + match.captured(1) + ": " + match.captured(3), true);
}

bool GameEditor::takesPictures() const
{
    return isYamlFile(m_path) && !m_text->isReadOnly();
}

void GameEditor::useSpriteSheet(const std::filesystem::path& sheet)
{
    QImage image;
    if (!takesPictures() ||
        !runAndWait(this, "Reading…", "Could not read the sprite sheet", [&](const ExecutionContext&) {
            if (!image.load(qt(sheet.string()), "PNG"))
                throw InputError("{}: expected a PNG image", sheet.string());
        }))
        return;
    SpriteSheetDialog dialog(m_document.game(), image, this);
    if (dialog.exec() != QDialog::Accepted || dialog.pictures().empty())
        return;
    std::string text = m_text->script();
    const auto edit = [&](const ExecutionContext&) {
        const std::string name = copyBeside(sheet, m_path);
        for (const auto& [tile, part] : dialog.pictures())
            text = withTilePicture(text, m_document.game().info().tiles[tile].text(), name, part);
    };
    if (!runAndWait(this, "Saving…", "Could not give the tiles their pictures", edit))
        return;
    m_text->replaceScript(qt(text));
    writeFileNow();
}

void GameEditor::say(const QString& message, bool isProblem)
{
    m_status->setText(message);
    setRole(m_status, isProblem ? "warning" : "muted");
}

} // namespace tilewright::ui

#include "ui/scripts/scriptpage.h"

#include "core/io/files.h"
#include "core/pipeline/pipeline.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/gallery.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/scripts/evolutionpanel.h"
#include "ui/scripts/scriptdrafts.h"
#include "ui/scripts/scripteditor.h"
#include "ui/scripts/stepview.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include <QSplitter>

namespace tilewright::ui {
namespace {

constexpr int sampleCount = 12;
/// In bytes. Colouring a longer text would stall the window.
constexpr size_t largestToEdit = size_t{256} << 10;

FileType scriptType()
{
    return {"Marahel script", {".json"}};
}

ScriptEditor::Mark markOf(const TextError& error, Tone tone)
{
    return {{error.offset(), error.length()}, tone, sentence(error.cause())};
}

} // namespace

/// What became of one text.
struct ScriptPage::Result
{
    /// An error first, if there is one.
    std::vector<ScriptEditor::Mark> marks;
    std::vector<Script::Span> spans;
    std::vector<std::string> unknownEntities;
    std::vector<Suggestion> samples;
};

ScriptPage::ScriptPage(Document& document, ModelLibrary& library)
    : m_document(document)
    , m_library(library)
    , m_method(library.registry().scriptMethod())
    , m_editor(new ScriptEditor)
    , m_problem(makeParagraph("muted", "scriptProblem"))
    , m_showProblem(withTip(makeButton("Show", "showScriptProblem"), "Go to the place in the script"))
    , m_useFloor(makeButton("Use Floor", "useFloor"))
    , m_saveGenerator(makeButton("Save as Generator…", "saveGenerator"))
    , m_rate(makeLabel({}, "muted", "scriptRate"))
    , m_gallery(new Gallery("scriptSamples", Gallery::Shape::Grid))
    , m_steps(new StepView)
{
    buildLayout();
    m_pause.setSingleShot(true);
    m_pause.setInterval(200);
    connect(&m_pause, &QTimer::timeout, this, &ScriptPage::run);
    connect(m_editor, &QPlainTextEdit::textChanged, this, &ScriptPage::onEdited);
    connect(m_editor, &QPlainTextEdit::cursorPositionChanged, this, &ScriptPage::followCursor);
    connect(m_showProblem, &QPushButton::clicked, this, [this] {
        m_editor->goTo(m_problemSpan);
        m_editor->setFocus();
    });
    connect(m_useFloor, &QPushButton::clicked, this, &ScriptPage::giveFloorToUnknownEntities);
    connect(m_saveGenerator, &QPushButton::clicked, this, &ScriptPage::saveAsGenerator);
    connect(m_gallery, &Gallery::chosen, this, &ScriptPage::showSample);
    connect(m_steps, &StepView::stepped, this, [this] { tintStep(true); });
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        showResult({{{{}, Tone::Bad, sentence(message.toStdString())}}});
    });
    connect(&document, &Document::projectReplaced, this, [this] {
        if (isVisible())
            followGame();
    });
}

ScriptPage::~ScriptPage()
{
    disconnect();
    if (m_pause.isActive())
        keepDraft();
}

void ScriptPage::buildLayout()
{
    QPushButton* open =
        withTip(makeButton("Open", "openScript"), "Start from an example, a saved script or a file");
    auto* menu = new QMenu(open);
    menu->setObjectName("scriptMenu");
    open->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillOpenMenu(*menu); });
    QPushButton* save = withTip(makeButton("Save File…", "saveScript"), "Write the script to a file");
    connect(save, &QPushButton::clicked, this, &ScriptPage::saveFile);
    m_saveGenerator->setToolTip("Adds the script to the generators of the Design and Range pages");
    m_useFloor->setToolTip(
        "Lets each entity that has no tile stand for floor, in a line that you can then edit");
    m_problem->setMinimumHeight(2 * fontMetrics().lineSpacing());
    auto* writing = new QWidget;
    auto* left = new QVBoxLayout(writing);
    left->addLayout(makeRow({makeLabel("Script", "heading"), nullptr, open, save, m_saveGenerator}));
    left->addWidget(m_editor, 1);
    QBoxLayout* problem = makeRow({m_problem, m_useFloor, m_showProblem});
    problem->setStretch(0, 1);
    left->addLayout(problem);

    QPushButton* again = makeButton("Others", "otherSamples");
    again->setToolTip("Twelve more, from a new seed");
    connect(again, &QPushButton::clicked, this, [this] {
        m_seed = freshSeed();
        run();
    });
    auto* trying = new QWidget;
    auto* middle = new QVBoxLayout(trying);
    middle->addLayout(makeRow({makeLabel("Samples", "heading"), m_rate, nullptr, again}));
    middle->addWidget(m_gallery, 1);
    middle->addWidget(m_steps, 1);

    auto* evolution = new EvolutionPanel(m_document, m_method);
    connect(evolution, &EvolutionPanel::chosen, this, &ScriptPage::replaceScript);
    connect(evolution, &EvolutionPanel::reported, this, &ScriptPage::reported);
    connect(evolution, &EvolutionPanel::summaryChanged, this, &ScriptPage::summaryChanged);
    QSplitter* splitter = makeSplitter("scriptSplitter", Qt::Horizontal, {writing, trying, evolution}, 0);
    splitter->setSizes({100, 400, 440});
    setLayout(makeRow({splitter}));
    layout()->setContentsMargins({});
    setFocusProxy(m_editor);
}

void ScriptPage::showEvent(QShowEvent* /*event*/)
{
    followGame();
}

void ScriptPage::followGame()
{
    if (m_game == &m_document.game())
        return;
    keepDraft();
    m_game = &m_document.game();
    m_gallery->setLevels(*m_game, {});
    m_steps->setStages(*m_game, nullptr);
    m_editor->setPlainText(readDraft(*m_game, Draft::Shown));
    m_typed = false;
    if (const auto examples = exampleScripts(*m_game); m_editor->document()->isEmpty() && !examples.empty()) {
        open(examples.front());
        m_editor->document()->clearUndoRedoStacks();
    }
    run();
}

void ScriptPage::fillOpenMenu(QMenu& menu)
{
    menu.clear();
    const auto add = [&](QString title, const std::filesystem::path& file) {
        menu.addAction(title.replace('&', "&&"), this, [this, file] { open(file); });
    };
    for (const std::filesystem::path& file : exampleScripts(*m_game))
        add("Example: " + qt(file.stem().string()).replace('-', ' '), file);
    menu.addSeparator();
    for (const LibraryEntry& entry : m_library.entries(*m_game)) {
        if (entry.method == &m_method && !entry.isMissing())
            add(entry.folder.empty() ? "The shipped evolved script" : "Saved: " + qt(entry.name()),
                m_method.modelPath(*m_game, {entry.folder}));
    }
    menu.addSeparator();
    if (const QString typed = readDraft(*m_game, Draft::Typed);
        !typed.isEmpty() && typed != m_editor->toPlainText())
        menu.addAction("What You Last Typed", this, [this, typed] { replaceScript(typed); });
    menu.addAction("A File…", this, [this] {
        if (const auto file = askFileToOpen(this, "Open a script", {scriptType()}); !file.empty())
            open(file);
    });
}

void ScriptPage::open(const std::filesystem::path& file)
{
    std::string text;
    if (runAndWait(this, "Reading…", "Could not open the script",
                   [&](const ExecutionContext&) { text = readText(file, largestToEdit); }))
        replaceScript(qt(text));
}

void ScriptPage::saveFile()
{
    const auto file = askFileToSave(this, "Save the script", {scriptType()}, qt(m_game->name()) + " script");
    if (!file.empty() &&
        runAndWait(this, "Saving…", "Could not save the script",
                   [&, text = m_editor->script()](const ExecutionContext&) { writeFile(file, text); }))
        emit reported("Saved " + qt(file.filename().string()));
}

void ScriptPage::saveAsGenerator()
{
    bool accepted = false;
    const QString name =
        QInputDialog::getText(this, "Save as Generator", "Name", QLineEdit::Normal, "my script", &accepted);
    const LibraryEntry entry = m_library.newEntry(*m_game, m_method, name);
    const auto save = [&entry, text = m_editor->script()](const ExecutionContext&) {
        createFolder(entry.folder);
        writeFile(entry.folder / scriptFileName, text);
    };
    if (accepted && runAndWait(this, "Saving…", "Could not save the generator", save)) {
        emit m_library.changed();
        emit reported("“" + entry.title() + "” is now among the generators of the Design and Range pages");
    }
}

void ScriptPage::onEdited()
{
    if (m_game == nullptr)
        return;
    m_typed = true;
    // Places in the old text mean nothing in the new one.
    m_background.abandon();
    m_spans.clear();
    m_saveGenerator->setEnabled(false);
    m_pause.start();
}

void ScriptPage::replaceScript(const QString& text)
{
    keepDraft();
    m_editor->replaceScript(text);
    m_typed = false;
}

void ScriptPage::keepDraft()
{
    if (m_game == nullptr)
        return;
    const std::string text = m_editor->script();
    if (!writeDraft(*m_game, Draft::Shown, text) ||
        (std::exchange(m_typed, false) && !writeDraft(*m_game, Draft::Typed, text)))
        emit reported("The script could not be kept for next time; save it to a file");
}

void ScriptPage::run()
{
    m_pause.stop();
    keepDraft();
    QTimer::singleShot(300, this, [this] {
        if (m_background.busy())
            m_rate->setText("running…");
    });
    m_background.start([this, game = m_game, text = m_editor->script(),
                        seed = m_seed](const BackgroundTask::Context& context) {
        Result result;
        try {
            const auto script = m_method.compile(text, "script", {});
            for (const TextError& warning : script->warnings())
                result.marks.push_back(markOf(warning, Tone::Warning));
            result.unknownEntities = script->entitiesWithoutTile(*game);
            const auto generator = script->generatorFor(*game, {});
            const Request request{.sketch = Sketch(*generator->sizeFor({})),
                                  .count = sampleCount,
                                  .seed = seed,
                                  .raw = true,
                                  .withStages = true};
            result.samples = suggest(*generator, request, context.execution).levels;
            result.spans = script->steps();
        } catch (const TextError& error) {
            result.marks.insert(result.marks.begin(), markOf(error, Tone::Bad));
        }
        context.post([this, result = std::move(result)] { showResult(result); });
    });
}

void ScriptPage::showResult(Result result)
{
    const bool runs = !result.samples.empty();
    m_spans = std::move(result.spans);
    m_unknownEntities = std::move(result.unknownEntities);
    m_problemSpan = result.marks.empty() ? Script::Span() : result.marks.front().span;
    m_problem->setText(
        result.marks.empty()
            ? "The samples follow as you type. Put the cursor in an explorer to see what it does."
            : result.marks.front().message);
    setRole(m_problem, result.marks.empty() ? "muted" : "warning");
    m_showProblem->setVisible(m_problemSpan.length > 0);
    m_useFloor->setVisible(!m_unknownEntities.empty() &&
                           !m_editor->toPlainText().contains(QRegularExpression(R"("tiles"\s*:\s*\{)")));
    m_saveGenerator->setEnabled(runs);
    m_editor->setMarks(std::move(result.marks));
    // While the text is broken, the last samples stay, to be compared with the next.
    m_gallery->setEnabled(runs);
    if (runs) {
        const auto playable = std::ranges::count_if(
            result.samples, [](const Suggestion& each) { return each.analysis.playable(); });
        m_rate->setText(QString("%1 of %2 playable, unrepaired").arg(playable).arg(result.samples.size()));
        const int shown = std::max(0, m_gallery->currentRow());
        m_gallery->setLevels(*m_game, std::move(result.samples));
        m_gallery->setCurrentRow(shown);
        showSample(shown);
    } else {
        m_rate->setText(m_gallery->count() > 0 ? "from before the error" : "");
    }
    tintStep(false);
}

void ScriptPage::showSample(int index)
{
    m_steps->setStages(*m_game, m_gallery->levels()[index].stages);
}

void ScriptPage::tintStep(bool scrollToIt)
{
    const int explorer = m_steps->step() - 1;
    m_editor->showStep(explorer >= 0 && explorer < std::ssize(m_spans) ? std::optional(m_spans[explorer])
                                                                       : std::nullopt,
                       scrollToIt);
}

void ScriptPage::followCursor()
{
    const size_t offset = m_editor->cursorOffset();
    const auto inside = std::ranges::find_if(m_spans, [offset](Script::Span span) {
        return offset >= span.offset && offset <= span.offset + span.length;
    });
    if (inside != m_spans.end()) {
        m_steps->setStep(1 + static_cast<int>(inside - m_spans.begin()));
        tintStep(false);
    }
}

void ScriptPage::giveFloorToUnknownEntities()
{
    QJsonObject tiles;
    for (const std::string& entity : m_unknownEntities)
        tiles[qt(entity)] = qt(m_game->info().tiles[m_game->firstTile(TileKind::Floor)].text());
    QString text = m_editor->toPlainText();
    const qsizetype entities = text.indexOf(QRegularExpression(R"("entities"\s*:\s*\[)"));
    if (entities >= 0)
        m_editor->replaceScript(text.insert(
            entities, "\"tiles\": " + QJsonDocument(tiles).toJson(QJsonDocument::Compact) + ",\n  "));
}

} // namespace tilewright::ui

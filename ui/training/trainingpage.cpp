#include "ui/training/trainingpage.h"

#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/start/startpage.h"
#include "ui/training/corpusdialog.h"
#include "ui/training/librarypanel.h"
#include "ui/training/trainingmonitor.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>
#include <QTextBlock>

namespace tilewright::ui {

using State = TrainingController::State;

TrainingPage::TrainingPage(Document& document, ModelLibrary& library)
    : m_document(document)
    , m_library(library)
    , m_presetBox(makeComboBox("preset"))
    , m_name(new QLineEdit("my model"))
    , m_corpusButton(makeButton({}, "chooseCorpus"))
    , m_form(new QFormLayout)
    , m_settings(makeSettingsBox("trainingSettings"))
    , m_start(makeButton({}, "startTraining"))
    , m_cancel(makeButton("Cancel", "cancelTraining"))
    , m_useNow(makeButton("Use It Now", "useModelNow"))
    , m_status(makeParagraph("", "trainingStatus"))
    , m_progress(makeThinProgressBar())
    , m_monitor(new TrainingMonitor)
    , m_controller(library)
{
    buildLayout();
    connect(m_presetBox, &QComboBox::activated, this, &TrainingPage::loadPreset);
    connect(m_corpusButton, &QPushButton::clicked, this, &TrainingPage::chooseCorpus);
    connect(m_start, &QPushButton::clicked, this, &TrainingPage::startOrPause);
    connect(m_cancel, &QPushButton::clicked, &m_controller, &TrainingController::cancel);
    connect(m_useNow, &QPushButton::clicked, this,
            [this] { emit m_library.useRequested(m_controller.run()->folder, m_controller.run()->method); });
    connect(&m_controller, &TrainingController::stateChanged, this, &TrainingPage::showState);
    connect(&m_controller, &TrainingController::progressed, this, &TrainingPage::showProgress);
    connect(&m_controller, &TrainingController::ended, this, &TrainingPage::showMessage);
    connect(&document, &Document::projectReplaced, this, &TrainingPage::followGame);
    followGame();
}

void TrainingPage::buildLayout()
{
    m_name->setObjectName("modelName");
    m_name->setToolTip("What the model will be called");
    m_progress->setObjectName("trainingProgress");
    m_presetBox->setToolTip("The method, and the settings to start from");
    m_corpusButton->setToolTip("The levels to learn from");
    m_start->setToolTip("Start, pause or resume training");
    m_cancel->setToolTip("End the run. The model stays as far as it got");
    m_useNow->setToolTip("Design with the model as it is. It gets better as training goes on");
    m_useNow->setProperty("role", "primary");
    m_useNow->hide();
    QPushButton* others =
        withTip(makeButton("Games That Need a Corpus", "corpusGames"),
                "These have no levels until you import a corpus of your own, and train on it");
    others->setMenu(new QMenu(others));
    for (const auto& game : m_library.registry().games()) {
        if (needsCorpus(m_library, *game))
            others->menu()->addAction(qt(game->info().title), this,
                                      [this, &wanted = *game] { emit gameWanted(wanted); });
    }
    m_start->setProperty("role", "primary");

    m_form->addRow("Preset", m_presetBox);
    m_form->addRow("Corpus", m_corpusButton);
    m_form->addRow("Name", m_name);
    auto* controls = new QWidget;
    auto* left = new QVBoxLayout(controls);
    left->addLayout(makeRow({makeLabel("New model", "heading"), nullptr, others}));
    left->addLayout(m_form);
    left->addWidget(m_settings, 1);
    left->addLayout(makeRow({m_start, m_cancel, nullptr}));
    left->addSpacing(8);
    left->addWidget(new LibraryPanel(m_document, m_library));

    auto* results = new QWidget;
    auto* right = new QVBoxLayout(results);
    auto* headline = new QHBoxLayout;
    headline->addWidget(m_status, 1);
    headline->addWidget(m_useNow);
    right->addLayout(headline);
    right->addWidget(m_progress);
    right->addWidget(m_monitor, 1);
    QSplitter* splitter = makeSplitter("trainingSplitter", Qt::Horizontal, {controls, results}, 1);
    splitter->setSizes({400, 100});
    setLayout(makeRow({splitter}));
    layout()->setContentsMargins({});
}

void TrainingPage::followGame()
{
    if (std::exchange(m_game, &m_document.game()) == &m_document.game())
        return;
    m_corpus = {};
    m_presets.clear();
    m_presetBox->clear();
    for (const auto& method : m_library.registry().methods()) {
        for (const std::string& name :
             method->info().trains ? method->presetNames(*m_game) : std::vector<std::string>()) {
            m_presets.push_back({method.get(), name});
            m_presetBox->addItem(qt(method->info().title + ": " + name));
        }
    }
    loadPreset();
    // A run for another game goes on, and keeps the plots.
    m_controller.adoptUnfinished(*m_game);
    if (m_controller.state() == State::Idle || m_controller.state() == State::Paused) {
        m_monitor->reset(*m_game);
        m_progress->reset();
    }
}

void TrainingPage::loadPreset()
{
    m_settings->clear();
    showCorpus();
    if (m_presets.empty())
        return;
    const Preset& preset = m_presets[m_presetBox->currentIndex()];
    try {
        m_settings->setPlainText(qt(preset.method->presetText(*m_game, preset.name)));
    } catch (const InputError& error) {
        showMessage(error.what(), true);
    }
}

void TrainingPage::train()
{
    if (m_start->isEnabled() && !running())
        startOrPause();
}

void TrainingPage::startOrPause()
{
    if (m_controller.state() == State::Running) {
        m_controller.pause();
    } else if (m_controller.state() == State::Paused) {
        m_controller.resume();
    } else {
        m_monitor->reset(*m_game);
        m_progress->reset();
        m_controller.start(*m_game, *m_presets[m_presetBox->currentIndex()].method, m_name->text(),
                           m_settings->toPlainText(), material());
    }
}

void TrainingPage::chooseCorpus()
{
    if (const auto* rooms = RoomGame::from(*m_game)) {
        CorpusDialog dialog(*rooms, m_corpus, this);
        if (dialog.exec() == QDialog::Accepted)
            m_corpus = dialog.options();
    } else if (!m_corpus.folders.empty() &&
               ask(this, "Which boards shall it learn from?", "Now: " + qt(m_corpus.folders.front().string()),
                   {"The Shipped Boards", "Another Folder…"}) == 0) {
        m_corpus = {};
    } else if (const auto folder = askFolder(this, "Choose a folder of boards"); !folder.empty()) {
        m_corpus.folders = {folder};
    }
    showCorpus();
}

void TrainingPage::showCorpus()
{
    m_form->setRowVisible(m_corpusButton,
                          !m_presets.empty() &&
                              m_presets[m_presetBox->currentIndex()].method->info().trainsOnFolders());
    QString text = m_corpus.folders.empty()
                       ? (RoomGame::from(*m_game) != nullptr ? "Import…" : "The shipped boards…")
                       : qt(m_corpus.folders.front().filename().string()).left(24).replace('&', "&&");
    if (m_corpus.folders.size() > 1)
        text += QString(" and %1 more").arg(m_corpus.folders.size() - 1);
    if (!m_corpus.corrections.empty())
        text += ", " + qt(counted(std::ssize(m_corpus.corrections), "correction"));
    m_corpusButton->setText(text);
}

TrainingTask TrainingPage::material() const
{
    TrainingTask task{.examples = m_document.examples(), .corpora = m_corpus.folders};
    if (m_presets[m_presetBox->currentIndex()].method->info().learnsFrom == LearnsFrom::Rooms)
        task.overrides = m_corpus.asOverrides();
    return task;
}

void TrainingPage::showState()
{
    const State state = m_controller.state();
    const bool stopping = state == State::Pausing || state == State::Cancelling;
    m_start->setText(state == State::Idle ? "Start Training" : state == State::Paused ? "Resume" : "Pause");
    m_start->setEnabled(!stopping && (state != State::Idle || !m_presets.empty()));
    m_cancel->setEnabled(state != State::Idle && state != State::Cancelling);
    m_useNow->hide();
    m_presetBox->setEnabled(state == State::Idle);
    m_name->setEnabled(state == State::Idle);
    m_corpusButton->setEnabled(state == State::Idle);
    m_settings->setReadOnly(state != State::Idle);

    if (state == State::Idle)
        showMessage("Edit the settings if you like, and start. You can go on designing while a model trains. "
                    "Methods that imitate levels learn from the starred ones, or else from the current one.",
                    false);
    else if (state == State::Paused)
        showMessage("“" + qt(m_controller.run()->name()) +
                        "” is paused. It can be resumed later, even after closing the studio.",
                    false);
    else
        showMessage(stopping ? "Saving a checkpoint…" : "Starting…", false);
    emit summaryChanged({});
}

void TrainingPage::showProgress(const TrainingProgress& progress)
{
    m_monitor->record(progress);
    m_progress->setRange(0, progress.iterations);
    m_progress->setValue(progress.iteration);
    if (!running())
        return;
    const QString left = qt(formatDuration(progress.secondsLeft));
    const LibraryEntry& run = *m_controller.run();
    showMessage(QString("Training “%1” for %2 on %3: iteration %4 of %5, %6 left.")
                    .arg(qt(run.name()), qt(run.game->info().title),
                         qt(progress.backEnd + progress.backEndReason), QString::number(progress.iteration),
                         QString::number(progress.iterations),
                         (progress.mayEndSooner ? "at most " : "about ") + left),
                false);
    m_useNow->setVisible(progress.isUseful && run.game == m_game);
    emit summaryChanged((progress.isUseful ? "Model ready to try; training: " : "Training: ") + left +
                        " left");
}

void TrainingPage::showMessage(const QString& message, bool failed)
{
    m_status->setText(message);
    setRole(m_status, failed ? "warning" : "");
    const QStringList place = message.split(':');
    if (failed && place.size() > 2 && place[0] == TrainingTask::settingsName) {
        QTextCursor cursor(m_settings->document()->findBlockByNumber(place[1].toInt() - 1));
        cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        m_settings->setTextCursor(cursor);
        m_settings->setFocus();
    }
}

} // namespace tilewright::ui

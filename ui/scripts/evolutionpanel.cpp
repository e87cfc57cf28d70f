#include "ui/scripts/evolutionpanel.h"

#include "core/io/filelock.h"
#include "core/io/files.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/scripts/frontview.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QStandardPaths>

namespace tilewright::ui {

EvolutionPanel::EvolutionPanel(Document& document, const ScriptMethod& method)
    : m_document(document)
    , m_method(method)
    , m_presets(withTip(makeComboBox("evolutionPreset"), "The settings to start from"))
    , m_editSettings(
          withTip(makeButton("Settings…", "evolutionSettings"), "Edit the settings of the evolution"))
    , m_usesLevel(new QCheckBox("For this level's size and targets"))
    , m_start(withTip(makeButton("Evolve", "startEvolution"), "Have scripts bred for this game"))
    , m_pause(withTip(makeButton({}, "pauseEvolution"), "Pause the evolution, or go on with it"))
    , m_status(makeParagraph("", "evolutionStatus"))
    , m_progress(makeThinProgressBar())
    , m_front(new FrontView)
{
    m_presets->setAccessibleName("Preset");
    m_usesLevel->setObjectName("evolveForLevel");
    m_usesLevel->setToolTip("Each target of the Design page becomes an objective");
    m_start->setProperty("role", "primary");
    m_status->setFixedHeight(2 * fontMetrics().lineSpacing());
    m_status->setAlignment(Qt::AlignTop);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeRow({makeLabel("Evolution", "heading"), nullptr, m_presets, m_editSettings}));
    layout->addLayout(makeRow({m_start, m_pause, nullptr, m_usesLevel}));
    layout->addWidget(m_status);
    layout->addWidget(m_progress);
    layout->addWidget(m_front, 1);

    connect(m_presets, &QComboBox::activated, this, &EvolutionPanel::loadPreset);
    connect(m_editSettings, &QPushButton::clicked, this, &EvolutionPanel::editSettings);
    connect(m_start, &QPushButton::clicked, this, &EvolutionPanel::start);
    connect(m_pause, &QPushButton::clicked, this,
            [this] { m_background.busy() ? m_background.cancel() : resume(); });
    connect(&m_background, &BackgroundTask::busyChanged, this, &EvolutionPanel::showState);
    connect(&m_background, &BackgroundTask::failed, this,
            [this](const QString& message) { showMessage(message, true); });
    connect(m_front, &FrontView::chosen, this, &EvolutionPanel::chosen);
    connect(&document, &Document::projectReplaced, this, &EvolutionPanel::followGame);
    followGame();
}

void EvolutionPanel::followGame()
{
    if (std::exchange(m_game, &m_document.game()) == &m_document.game())
        return;
    if (m_background.busy())
        emit reported("The other game's evolution is paused; Resume on its Scripts page goes on");
    m_background.abandon();
    m_finished = false;
    m_presets->clear();
    for (const std::string& name : m_method.presetNames(*m_game))
        m_presets->addItem(qt(name));
    m_front->showProgress({});
    m_progress->reset();
    showMessage(
        QFileInfo(task().checkpointPath()).exists()
            ? "There is an earlier evolution for this game. Resume shows it, and goes on if it was not "
              "finished."
            : "Let the computer write a script: it breeds a population for the objectives in the settings.");
    loadPreset();
    showState();
}

void EvolutionPanel::loadPreset()
{
    m_edited = false;
    try {
        m_settings = m_presets->count() == 0
                         ? ""
                         : qt(m_method.presetText(*m_game, m_presets->currentText().toStdString()));
    } catch (const InputError& error) {
        showMessage(error.what(), true);
    }
}

void EvolutionPanel::editSettings()
{
    QDialog dialog(this);
    dialog.setWindowTitle("Evolution Settings");
    dialog.resize(620, 500);
    QPlainTextEdit* text = makeSettingsBox("evolutionSettingsText");
    text->setPlainText(m_settings);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(text);
    layout->addWidget(makeDialogButtons(&dialog, "OK"));
    if (dialog.exec() == QDialog::Accepted &&
        std::exchange(m_settings, text->toPlainText()) != text->toPlainText()) {
        m_edited = true;
        showState();
    }
}

TrainingTask EvolutionPanel::task() const
{
    return {.folder = pathOf(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) /
                      "evolutions" / m_game->family()};
}

void EvolutionPanel::start()
{
    TrainingTask fresh = task();
    if (QFileInfo(fresh.checkpointPath()).exists() &&
        ask(this, "Replace the earlier evolution?", "Scripts that you saved as generators stay.",
            {"Replace It", "Cancel"}) != 0)
        return;
    m_edited = false;
    fresh.overwrite = true;
    fresh.settings = m_settings.toStdString();
    if (m_usesLevel->isChecked())
        fresh.overrides =
            evolutionOverrides(*m_game, m_document.sketch().size(), m_document.current().targets);
    m_front->showProgress({});
    launch(std::move(fresh));
}

void EvolutionPanel::resume()
{
    TrainingTask resumed = task();
    resumed.resume = true;
    // Edited settings can lengthen a run. Any other change is refused, with the reason.
    resumed.settings = m_edited ? m_settings.toStdString() : "";
    m_edited = false;
    launch(std::move(resumed));
}

void EvolutionPanel::launch(TrainingTask task)
{
    constexpr double secondsBetweenReports = 0.25;
    m_finished = false;
    showMessage("Starting…");
    m_background.start([this, game = m_game, task = std::move(task)](const BackgroundTask::Context& context) {
        // A run that was abandoned may still be writing its checkpoint.
        static std::mutex folders;
        const std::lock_guard lock(folders);
        createFolder(task.folder.parent_path());
        const FileLock onDisk(task.folder.string() + ".lock");
        if (!onDisk.tryToTake())
            throw InputError("another Tilewright is running this game's evolution");
        Stopwatch sinceReport;
        std::optional<EvolutionProgress> unreported;
        const auto report = [&] {
            if (unreported)
                context.post(
                    [this, progress = *std::exchange(unreported, std::nullopt)] { showProgress(progress); });
            sinceReport = {};
        };
        const ExecutionContext execution{
            context.execution.workers, context.execution.stop,
            [&, last = std::string()](const std::string& activity, double) mutable {
                if (std::exchange(last, activity) == activity)
                    return;
                report();
                context.post([this, activity] { showMessage(sentence(activity) + "…"); });
            }};
        const TrainingEnd end =
            m_method.evolve(*game, task, execution, [&](const EvolutionProgress& progress) {
                unreported = progress;
                if (progress.generation == 0 || sinceReport.seconds() > secondsBetweenReports)
                    report();
            });
        report();
        if (end == TrainingEnd::Stopped)
            context.post(
                [this] { showMessage("Paused. It can be resumed later, even after closing the studio."); });
    });
}

void EvolutionPanel::showProgress(const EvolutionProgress& progress)
{
    m_front->showProgress(progress);
    m_progress->setRange(0, std::max(1, progress.generations));
    m_progress->setValue(progress.generation);
    m_finished = progress.best.has_value();
    if (m_finished) {
        showMessage(QString("Finished. On %1 fresh maps the best script, the diamond, is %2 playable, with a "
                            "tile diversity of %3.")
                        .arg(progress.freshMaps)
                        .arg(percent(progress.best->fresh->playable))
                        .arg(progress.best->fresh->diversity, 0, 'f', 2));
        return;
    }
    const QString left = qt(formatDuration(progress.secondsLeft));
    showMessage(QString("Generation %1 of %2, about %3 left.\nHypervolume %4, in %5.")
                    .arg(progress.generation)
                    .arg(progress.generations)
                    .arg(left)
                    .arg(progress.history.back().hypervolume, 0, 'f', 3)
                    .arg(qt(counted(progress.history.back().fronts, "front"))));
    emit summaryChanged("Evolving: " + left + " left");
}

void EvolutionPanel::showState()
{
    const bool running = m_background.busy();
    for (QWidget* widget : std::initializer_list<QWidget*>{m_presets, m_editSettings, m_usesLevel, m_start})
        widget->setEnabled(!running && m_presets->count() > 0);
    m_pause->setText(running ? "Pause" : "Resume");
    m_pause->setVisible(running ||
                        ((!m_finished || m_edited) && QFileInfo(task().checkpointPath()).exists()));
    emit summaryChanged({});
}

void EvolutionPanel::showMessage(const QString& message, bool failed)
{
    m_status->setText(message);
    m_status->setToolTip(plainTip(message));
    setRole(m_status, failed ? "warning" : "");
}

} // namespace tilewright::ui

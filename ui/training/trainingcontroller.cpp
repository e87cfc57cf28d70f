#include "ui/training/trainingcontroller.h"

#include "core/io/filelock.h"
#include "core/stopwatch.h"
#include "ui/common/qttext.h"

namespace tilewright::ui {
namespace {

/// Gathers iterations into a few reports a second, since a small network runs hundreds.
class ReportBatcher
{
public:
    std::optional<TrainingProgress> add(TrainingProgress progress)
    {
        constexpr double secondsBetween = 0.3;
        m_samples.resize(progress.sizes.size());
        for (size_t i = 0; i < m_samples.size(); ++i)
            std::ranges::move(progress.sizes[i].samples, std::back_inserter(m_samples[i]));
        if (!progress.saved && m_watch && m_watch->seconds() < secondsBetween)
            return std::nullopt;
        m_watch.emplace();
        for (size_t i = 0; i < m_samples.size(); ++i)
            progress.sizes[i].samples = std::exchange(m_samples[i], {});
        return progress;
    }

private:
    std::optional<Stopwatch> m_watch;
    std::vector<std::vector<CheckedLevel>> m_samples;
};

std::filesystem::path lockFileOf(const LibraryEntry& run)
{
    return run.folder / "training.lock";
}

bool hasModel(const LibraryEntry& entry)
{
    std::error_code missing;
    return std::filesystem::exists(entry.folder / entry.method->info().modelFile(), missing);
}

} // namespace

TrainingController::TrainingController(ModelLibrary& library) : m_library(library)
{
    connect(&m_background, &BackgroundTask::failed, this, &TrainingController::onFailed);
}

void TrainingController::start(const Game& game, const Method& method, const QString& name,
                               const QString& settings, TrainingTask material)
{
    m_run = m_library.newEntry(game, method, name);
    launch(settings.toStdString(), std::move(material));
}

void TrainingController::pause()
{
    setState(State::Pausing);
    m_background.cancel();
}

void TrainingController::resume()
{
    launch(std::nullopt);
}

void TrainingController::cancel()
{
    const bool wasPaused = m_state == State::Paused;
    setState(State::Cancelling);
    if (wasPaused && FileLock::isHeld(lockFileOf(*m_run)))
        setState(State::Idle);
    else if (wasPaused)
        onStopped(TrainingEnd::Stopped);
    else
        m_background.cancel();
}

void TrainingController::adoptUnfinished(const Game& game)
{
    if (m_state != State::Idle && m_state != State::Paused)
        return;
    const std::vector<LibraryEntry> entries = m_library.entries(game);
    const auto unfinished = std::ranges::find_if(entries, [](const LibraryEntry& entry) {
        return entry.inTraining && !FileLock::isHeld(lockFileOf(entry));
    });
    m_run = unfinished == entries.end() ? std::nullopt : std::optional(*unfinished);
    setState(m_run ? State::Paused : State::Idle);
}

void TrainingController::launch(const std::optional<std::string>& settings, TrainingTask material)
{
    setState(State::Running);
    m_background.start([this, run = *m_run, settings,
                        material = std::move(material)](const BackgroundTask::Context& context) {
        run.markInTraining(true);
        const FileLock lock(lockFileOf(run));
        if (!lock.tryToTake())
            throw InputError("“{}” is being trained by another Tilewright", run.name());
        TrainingTask task = material;
        task.settings = settings.value_or("");
        task.folder = run.folder;
        task.resume = !settings;
        ReportBatcher batcher;
        bool listed = false;
        task.onProgress = [&](const TrainingProgress& progress) {
            if (!std::exchange(listed, true))
                context.post([this] { emit m_library.changed(); });
            if (const auto report = batcher.add(progress))
                context.post([this, report] { emit progressed(*report); });
            if (progress.saved)
                context.post([this] { emit m_library.modelUpdated(); });
        };
        const TrainingEnd end = Engine(*run.game, {}, m_library.registry())
                                    .train({task, run.method->name()}, RunOptions::within(context.execution));
        context.post([this, end] { onStopped(end); });
    });
}

void TrainingController::onStopped(TrainingEnd end)
{
    const QString name = "“" + qt(m_run->name()) + "”";
    emit m_library.modelUpdated();
    if (end == TrainingEnd::Finished)
        finish("Finished. " + name + " is in the model library.");
    else if (m_state == State::Cancelling)
        finish("Cancelled. " + name + " stays in the model library, as far as it got.");
    else
        setState(State::Paused);
}

void TrainingController::onFailed(const QString& message)
{
    // A run that got as far as a checkpoint can be tried again, as after freeing some disk space.
    if (hasModel(*m_run)) {
        setState(State::Paused);
    } else {
        m_library.remove(*std::exchange(m_run, std::nullopt));
        setState(State::Idle);
    }
    emit ended(message, true);
}

void TrainingController::finish(const QString& message)
{
    m_run->markInTraining(false);
    emit m_library.changed();
    setState(State::Idle);
    emit ended(message, false);
}

void TrainingController::setState(State state)
{
    m_state = state;
    emit stateChanged();
}

} // namespace tilewright::ui

#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/modellibrary.h"

namespace tilewright::ui {

/// Runs one training at a time into a folder of the model library. A paused run is only a checkpoint, so it
/// can be resumed after the studio has been closed.
class TrainingController : public QObject
{
    Q_OBJECT

public:
    enum class State { Idle, Running, Pausing, Paused, Cancelling };

    explicit TrainingController(ModelLibrary& library);

    State state() const { return m_state; }
    /// The run in progress or, when idle, the last one.
    const std::optional<LibraryEntry>& run() const { return m_run; }

    /// `settings` is YAML, on top of the default preset.
    /// `material` gives the examples, the corpora and any overrides.
    void start(const Game& game, const Method& method, const QString& name, const QString& settings,
               TrainingTask material = {});
    void pause();
    void resume();
    /// Ends the run. The model as far as it got stays in the library.
    void cancel();
    /// When idle, takes up an unfinished run of this game as a paused one.
    void adoptUnfinished(const Game& game);

signals:
    void stateChanged();
    /// A few times a second. Each size's samples are all those since the last signal.
    void progressed(const tilewright::TrainingProgress& progress);
    void ended(const QString& message, bool failed);

private:
    void launch(const std::optional<std::string>& settings, TrainingTask material = {});
    void onStopped(TrainingEnd end);
    void onFailed(const QString& message);
    void finish(const QString& message);
    void setState(State state);

    ModelLibrary& m_library;
    std::optional<LibraryEntry> m_run;
    State m_state = State::Idle;
    BackgroundTask m_background{0, BackgroundTask::Priority::Background};
};

} // namespace tilewright::ui

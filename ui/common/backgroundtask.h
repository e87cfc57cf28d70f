#pragma once

#include "core/generator.h"

#include <QObject>

#include <functional>
#include <list>

namespace tilewright::ui {

/// Runs one piece of work at a time off the GUI thread. Starting another makes the first stale: it is
/// cancelled, and nothing that it still reports gets through.
class BackgroundTask : public QObject
{
    Q_OBJECT

public:
    /// What running work is given. `post` runs a function on the GUI thread, and may be called from any
    /// thread.
    struct Context
    {
        const ExecutionContext& execution;
        std::function<void(std::function<void()>)> post;
    };
    using Work = std::function<void(const Context&)>;

    /// How readily the work gives way to other threads. The GUI thread outranks both.
    enum class Priority { Interactive, Background };

    /// Zero threads means one for each core.
    explicit BackgroundTask(int threads = 0, Priority priority = Priority::Interactive);
    /// Cancels, and waits for the threads to end.
    ~BackgroundTask() override;

    void start(Work work);
    /// Asks the work to stop. What it reports on its way out still arrives.
    void cancel();
    /// Makes the work stale.
    void abandon();
    /// Abandons the work, and blocks until its thread has ended.
    void abandonAndWait();
    bool busy() const { return m_current != nullptr; }

signals:
    void busyChanged(bool busy);
    /// The work threw. It is followed by busyChanged(false).
    void failed(const QString& message);

private:
    struct Run;

    void execute(Run& run);
    Q_INVOKABLE void deliver();
    void reap(Run& run);

    int m_threads;
    Priority m_priority;
    std::list<std::unique_ptr<Run>> m_runs;
    Run* m_current = nullptr;
};

} // namespace tilewright::ui

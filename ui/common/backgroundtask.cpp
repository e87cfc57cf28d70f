#include "ui/common/backgroundtask.h"

#include "core/platform/system.h"
#include "core/threadpool.h"

#include <QThread>

#include <deque>

namespace tilewright::ui {

struct BackgroundTask::Run
{
    Work work;
    std::stop_source stop;
    std::mutex mutex;
    std::deque<std::function<void()>> posted;
    std::unique_ptr<QThread> thread;

    void join()
    {
        thread->wait();
        // The thread's last act was under this lock. ThreadSanitizer can see that, but not Qt's own waiting.
        const std::lock_guard lock(mutex);
    }

    std::function<void()> takePosted()
    {
        const std::lock_guard lock(mutex);
        if (posted.empty())
            return {};
        std::function<void()> next = std::move(posted.front());
        posted.pop_front();
        return next;
    }
};

BackgroundTask::BackgroundTask(int threads, Priority priority) : m_threads(threads), m_priority(priority) {}

BackgroundTask::~BackgroundTask()
{
    blockSignals(true);
    abandonAndWait();
}

void BackgroundTask::start(Work work)
{
    cancel();
    const bool wasBusy = busy();
    Run& run = *m_runs.emplace_back(std::make_unique<Run>());
    m_current = &run;
    run.work = std::move(work);
    run.thread.reset(QThread::create([this, &run] { execute(run); }));
    connect(run.thread.get(), &QThread::finished, this, [this, &run] { reap(run); });
    run.thread->start();
    if (!wasBusy)
        emit busyChanged(true);
}

void BackgroundTask::cancel()
{
    if (m_current != nullptr)
        m_current->stop.request_stop();
}

void BackgroundTask::abandon()
{
    cancel();
    if (std::exchange(m_current, nullptr) != nullptr)
        emit busyChanged(false);
}

void BackgroundTask::abandonAndWait()
{
    abandon();
    for (const auto& run : m_runs)
        run->join();
}

void BackgroundTask::execute(Run& run)
{
    platform::setNiceness(platform::niceness() + (m_priority == Priority::Background ? 15 : 3));

    const auto post = [this, &run](std::function<void()> function) {
        const std::lock_guard lock(run.mutex);
        run.posted.push_back(std::move(function));
        // By name, so that nothing of ours crosses threads in Qt's queue, where ThreadSanitizer cannot
        // follow.
        if (run.posted.size() == 1)
            QMetaObject::invokeMethod(this, "deliver", Qt::QueuedConnection);
    };
    try {
        ThreadPool workers(m_threads);
        const ExecutionContext execution{workers, run.stop.get_token()};
        run.work({execution, post});
    } catch (const std::exception& error) {
        post([this, message = QString::fromUtf8(error.what())] { emit failed(message); });
    }
    post([this] { abandon(); });
}

void BackgroundTask::deliver()
{
    // A posted function may start or abandon work, so the current run is looked up anew each time.
    while (m_current != nullptr) {
        const std::function<void()> next = m_current->takePosted();
        if (!next)
            return;
        next();
    }
}

void BackgroundTask::reap(Run& run)
{
    run.join();
    if (m_current == &run)
        deliver();
    m_runs.remove_if([&run](const auto& each) { return each.get() == &run; });
}

} // namespace tilewright::ui

#include "core/threadpool.h"

#include "core/platform/system.h"

#include <QThread>

#include <utility>

namespace tilewright {

ThreadPool::ThreadPool(int threads)
{
    const int total = threads > 0 ? threads : QThread::idealThreadCount();
    for (int i = 1; i < total; ++i)
        m_helpers.emplace_back([this, niceness = platform::niceness()] {
            platform::setNiceness(niceness);
            help();
        });
}

ThreadPool::~ThreadPool()
{
    {
        const std::lock_guard lock(m_mutex);
        m_closing = true;
    }
    m_started.notify_all();
    for (std::thread& helper : m_helpers)
        helper.join();
}

void ThreadPool::forEach(int count, const std::function<void(int)>& step)
{
    {
        const std::lock_guard lock(m_mutex);
        m_step = &step;
        m_count = count;
        m_next = 0;
    }
    if (count > 1)
        m_started.notify_all();
    takeSteps();

    std::unique_lock lock(m_mutex);
    m_finished.wait(lock, [this] { return m_busy == 0; });
    if (m_failure)
        std::rethrow_exception(std::exchange(m_failure, nullptr));
}

void ThreadPool::help()
{
    std::unique_lock lock(m_mutex);
    for (;;) {
        m_started.wait(lock, [this] { return m_closing || m_next < m_count; });
        if (m_closing)
            return;
        ++m_busy;
        lock.unlock();
        takeSteps();
        lock.lock();
        if (--m_busy == 0)
            m_finished.notify_one();
    }
}

void ThreadPool::takeSteps()
{
    for (int index = m_next++; index < m_count; index = m_next++) {
        try {
            (*m_step)(index);
        } catch (...) {
            const std::lock_guard lock(m_mutex);
            if (!m_failure)
                m_failure = std::current_exception();
            m_next = m_count;
        }
    }
}

} // namespace tilewright

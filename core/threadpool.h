#pragma once

#include "compat/oldnames.h"

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace tilewright {

/// A fixed set of threads that share the steps of a loop. One thread at a time may start loops.
class ThreadPool
{
public:
    /// The calling thread counts as one. Zero means one for each core that this process may use.
    explicit ThreadPool(int threads = 0);
    ~ThreadPool();

    int threads() const { return static_cast<int>(m_helpers.size()) + 1; }

    /// Calls `step` for 0 to count - 1 in any order, and returns when all are done. If a step throws, steps
    /// not yet begun are dropped and the exception is thrown here.
    void forEach(int count, const std::function<void(int)>& step);

private:
    void help();
    void takeSteps();

    std::mutex m_mutex;
    std::condition_variable m_started;
    std::condition_variable m_finished;
    const std::function<void(int)>* m_step = nullptr;
    int m_count = 0;
    std::atomic<int> m_next = 0;
    int m_busy = 0;
    bool m_closing = false;
    std::exception_ptr m_failure;
    std::vector<std::thread> m_helpers;
};

} // namespace tilewright

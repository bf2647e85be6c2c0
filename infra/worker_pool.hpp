#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace posada {

/// Threads for blocking work, behind a bounded queue. The threads are started as they are needed.
class WorkerPool {
public:
    struct Limits {
        std::size_t threads = 1;
        std::size_t queued = 1;
    };

    explicit WorkerPool(Limits limits) : limits_(limits) {}
    /// Waits for the queued jobs to finish.
    ~WorkerPool();

    /// Queues a job, or returns false if the queue is full. A job must not throw.
    [[nodiscard]] bool post(std::function<void()> job);

private:
    void work();

    Limits limits_;
    std::mutex mutex_;
    std::condition_variable posted_;
    std::deque<std::function<void()>> jobs_;
    std::size_t idle_ = 0;
    bool stopping_ = false;
    std::vector<std::jthread> threads_;
};

}  // namespace posada

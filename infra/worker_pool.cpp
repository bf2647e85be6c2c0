#include "infra/worker_pool.hpp"

namespace posada {

WorkerPool::~WorkerPool() {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    posted_.notify_all();
}

bool WorkerPool::post(std::function<void()> job) {
    {
        const std::scoped_lock lock(mutex_);
        if (stopping_ || jobs_.size() >= limits_.queued + idle_) return false;
        jobs_.push_back(std::move(job));
        if (jobs_.size() > idle_ && threads_.size() < limits_.threads) {
            ++idle_;
            threads_.emplace_back([this] { work(); });
        }
    }
    posted_.notify_one();
    return true;
}

void WorkerPool::work() {
    std::unique_lock lock(mutex_);
    for (;;) {
        posted_.wait(lock, [&] { return stopping_ || !jobs_.empty(); });
        if (jobs_.empty()) return;
        auto job = std::move(jobs_.front());
        jobs_.pop_front();
        --idle_;
        lock.unlock();
        job();
        job = nullptr;
        lock.lock();
        ++idle_;
    }
}

}  // namespace posada

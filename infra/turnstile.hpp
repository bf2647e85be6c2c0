#pragma once

#include <chrono>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <thread>

namespace posada {

/// Lets a few threads do something at a time. A few more may wait, and they are let in in the order that they came.
class Turnstile {
public:
    struct Size {
        int inside = 1;
        int waiting = 0;
        std::chrono::milliseconds max_wait{0};
    };
    struct Leaver {
        void operator()(Turnstile* turnstile) const;
    };
    /// The holder is inside until this is destroyed.
    using Turn = std::unique_ptr<Turnstile, Leaver>;

    explicit Turnstile(Size size) : size_(size) {}

    /// Returns null if the queue is full, or if the wait has been too long.
    Turn enter();

private:
    Size size_;
    std::mutex mutex_;
    std::condition_variable moved_;
    int inside_ = 0;
    std::list<std::thread::id> queue_;
};

}  // namespace posada

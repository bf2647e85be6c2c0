#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace posada {

/// A thread that repeats a step until it is destroyed. Declare it last, so that it stops before what it uses.
class BackgroundTask {
public:
    using Pause = std::chrono::milliseconds;

    /// `step` returns how long to rest. If it throws, that is logged once and it is tried again in a moment.
    BackgroundTask(std::string name, std::function<Pause()> step);

    /// Cuts the current or the next rest short.
    void wake();

private:
    void loop(const std::stop_token& stop);

    std::string name_;
    std::function<Pause()> step_;
    std::mutex mutex_;
    std::condition_variable_any woken_;
    bool awake_ = false;
    std::jthread thread_;
};

}  // namespace posada

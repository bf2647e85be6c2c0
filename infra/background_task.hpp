#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "infra/outage.hpp"

namespace posada {

/// A thread that repeats a step until the task is destroyed. Declare it as the last member, so that it stops before the
/// members that it uses are destroyed.
class BackgroundTask {
public:
    using Pause = std::chrono::milliseconds;

    /// `step` returns how long to sleep before the next call. If it throws, the error is logged once and the step is
    /// retried after a short pause.
    BackgroundTask(const std::string& name, std::function<Pause()> step);

    /// Ends the current sleep early, or skips the next one.
    void wake();
    /// Why the step fails, if it does.
    [[nodiscard]] std::optional<std::string> failure() const { return outage_.cause(); }

private:
    void loop(const std::stop_token& stop);

    Outage outage_;
    std::function<Pause()> step_;
    std::mutex mutex_;
    std::condition_variable_any woken_;
    bool awake_ = false;
    std::jthread thread_;
};

}  // namespace posada

#include "infra/background_task.hpp"

#include <utility>

namespace posada {

BackgroundTask::BackgroundTask(const std::string& name, std::function<Pause()> step)
    : outage_(name + " has stopped", name + " works again"),
      step_(std::move(step)),
      thread_([this](const std::stop_token& stop) { loop(stop); }) {}

void BackgroundTask::wake() {
    const std::scoped_lock lock(mutex_);
    awake_ = true;
    woken_.notify_one();
}

void BackgroundTask::loop(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        Pause pause(250);
        try {
            pause = step_();
            outage_.worked();
        } catch (const std::exception& error) {
            outage_.failed(error.what());
        }
        if (pause == Pause::zero()) continue;
        std::unique_lock lock(mutex_);
        woken_.wait_for(lock, stop, pause, [&] { return awake_; });
        awake_ = false;
    }
}

}  // namespace posada

#include "infra/background_task.hpp"

#include <utility>

#include "infra/logging.hpp"

namespace posada {

BackgroundTask::BackgroundTask(std::string name, std::function<Pause()> step)
    : name_(std::move(name)), step_(std::move(step)), thread_([this](const std::stop_token& stop) { loop(stop); }) {}

void BackgroundTask::wake() {
    const std::scoped_lock lock(mutex_);
    awake_ = true;
    woken_.notify_one();
}

void BackgroundTask::loop(const std::stop_token& stop) {
    std::string failure;
    while (!stop.stop_requested()) {
        Pause pause(250);
        try {
            pause = step_();
            if (!std::exchange(failure, {}).empty()) logging::info("{} works again", name_);
        } catch (const std::exception& error) {
            if (failure != error.what()) logging::error("{} has stopped: {}", name_, error.what());
            failure = error.what();
        }
        if (pause == Pause::zero()) continue;
        std::unique_lock lock(mutex_);
        woken_.wait_for(lock, stop, pause, [&] { return awake_; });
        awake_ = false;
    }
}

}  // namespace posada

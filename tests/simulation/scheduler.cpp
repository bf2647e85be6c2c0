#include "tests/simulation/scheduler.hpp"

#include <algorithm>

namespace posada::simulation {

void Scheduler::run(const std::vector<std::function<void()>>& actors) {
    std::vector<std::jthread> threads;
    threads.reserve(actors.size());
    const std::scoped_lock starting(mutex_);
    for (const auto& act : actors) {
        threads.emplace_back([this, &act, &self = actors_.emplace_back()] {
            std::unique_lock lock(mutex_);
            self.turn.wait(lock, [&] { return running_ == &self; });
            lock.unlock();
            act();
            lock.lock();
            self.ended = true;
            pass_on();
        });
    }
    pass_on();
}

void Scheduler::pause() {
    std::unique_lock lock(mutex_);
    auto& self = *running_;
    if (dice_.percent(3)) self.frozen_until = now_ + dice_.below(120);
    pass_on();
    self.turn.wait(lock, [&] { return running_ == &self; });
}

void Scheduler::pass_on() {
    if (std::ranges::all_of(actors_, &Actor::ended)) return;
    const auto can_run = [&](const Actor* actor) {
        return actor != nullptr && !actor->ended && actor->frozen_until <= now_;
    };
    for (bool chosen = false; !chosen; chosen = can_run(running_)) {
        ++now_;
        between_turns();
        // Most turns stay with one actor, or no writer would ever finish taking the partition.
        if (!can_run(running_) || dice_.percent(15)) running_ = &actors_[dice_.below(actors_.size())];
    }
    running_->turn.notify_one();
}

}  // namespace posada::simulation

#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <random>
#include <thread>

namespace posada::simulation {

/// All the chance in a run. The standard fixes this engine's numbers, and not those of its distributions.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t any() { return engine_(); }
    int below(std::integral auto count) { return static_cast<int>(any() % static_cast<std::uint64_t>(count)); }
    bool percent(int chance) { return below(100) < chance; }

private:
    std::mt19937_64 engine_;
};

/// Runs blocking code in an order that the dice decide. Each actor has a thread, but only one of them runs at a time,
/// from one `pause` to its next.
class Scheduler {
public:
    explicit Scheduler(Dice& dice) : dice_(dice) {}

    /// Returns when all have ended.
    void run(const std::vector<std::function<void()>>& actors);
    /// For the actor that is running. Now and then it is frozen for long, as a stopped process would be.
    void pause();
    /// It grows with each pause, and so orders everything that happens.
    [[nodiscard]] int now() const { return now_; }

    /// Called between any two turns.
    std::function<void()> between_turns;

private:
    struct Actor {
        std::condition_variable turn;
        bool ended = false;
        int frozen_until = 0;
    };

    void pass_on();

    Dice& dice_;
    std::mutex mutex_;
    std::deque<Actor> actors_;
    Actor* running_ = nullptr;
    int now_ = 0;
};

}  // namespace posada::simulation

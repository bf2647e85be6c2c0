#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "commands/writer.hpp"

namespace posada::commands {

/// An order on its way through a writer.
class Ticket {
public:
    explicit Ticket(Order order) : order_(std::move(order)) {}

    /// Blocks for the outcome. If no writer has picked the order up in time, it is withdrawn as `unavailable`.
    Result<Receipt> wait();

    /// For the writer: the order, unless it was withdrawn. It must then `answer`.
    std::optional<Order> pick_up();
    void answer(Result<Receipt> outcome) { promise_.set_value(std::move(outcome)); }

private:
    static constexpr std::chrono::seconds max_wait_in_queue{3};

    Order order_;
    std::chrono::steady_clock::time_point pick_up_by_ = std::chrono::steady_clock::now() + max_wait_in_queue;
    std::atomic<bool> taken_ = false;
    std::promise<Result<Receipt>> promise_;
    std::future<Result<Receipt>> future_ = promise_.get_future();
};

/// Runs a Writer behind a bounded queue. What has gathered while one batch was appended becomes the next.
class WriterThread {
public:
    static constexpr std::size_t max_queued = 8192;
    static constexpr std::size_t max_batch = 1024;

    WriterThread(Partition partition, Surroundings surroundings);
    /// Finishes what is queued.
    ~WriterThread();

    void submit(std::shared_ptr<Ticket> ticket);
    [[nodiscard]] bool ready() const { return phase_ == Phase::owning; }

private:
    /// While it is `taking` the partition, orders wait. Once that has failed it is `down`, and they are turned away.
    enum class Phase : std::uint8_t { taking, owning, down };

    void loop();
    bool regain_partition();
    std::vector<std::shared_ptr<Ticket>> next_batch();
    void run(const std::vector<std::shared_ptr<Ticket>>& tickets);

    Clock clock_;
    Writer writer_;
    std::atomic<Phase> phase_ = Phase::taking;
    std::mutex mutex_;
    std::condition_variable woken_;
    std::deque<std::shared_ptr<Ticket>> queue_;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace posada::commands

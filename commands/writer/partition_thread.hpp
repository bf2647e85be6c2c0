#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "commands/writer/writer.hpp"

namespace posada::commands {

using Outcomes = std::vector<Result<CommandResult>>;

/// An order on its way to a writer.
struct QueuedCommand {
    /// After that it is withdrawn as `unavailable`.
    static constexpr std::chrono::seconds max_wait{3};

    CommandRequest request;
    /// Called exactly once, on any thread. It must not block.
    std::function<void(Result<CommandResult>)> answer;
    /// Another node has forwarded it, so it goes no further.
    bool forwarded = false;
    std::chrono::steady_clock::time_point queued_at = std::chrono::steady_clock::now();
};

/// The way to the partitions that other nodes hold.
class Forwarder {
public:
    virtual ~Forwarder() = default;

    /// Whether a node that answers has the partition and can write to it.
    [[nodiscard]] virtual bool reaches(Partition partition) const = 0;
    /// The outcomes of the first so many orders. The rest were not taken, and may be sent again.
    virtual Outcomes forward(Partition partition, std::span<const CommandRequest> requests) = 0;
};

/// Serves one partition's bounded queue of orders: with a Writer while this node holds the partition, and otherwise
/// through the Forwarder. What has gathered during one batch becomes the next.
class PartitionThread {
public:
    static constexpr std::size_t max_queued = 8192;
    static constexpr std::size_t max_batch = 1024;

    PartitionThread(Partition partition, WriterDependencies dependencies, Forwarder& forwarder);
    /// Finishes what is queued.
    ~PartitionThread();

    /// Says whether this node should hold the partition. One that it gives up finishes its queue first.
    void hold(bool wanted);
    [[nodiscard]] bool holds() const { return wanted_; }
    [[nodiscard]] bool writes() const { return wanted_ && owning_; }
    /// Returns once it has stopped writing, after `hold(false)`.
    void await_release() const { owning_.wait(true); }

    void submit(QueuedCommand queued);
    void reject_overdue();

private:
    using SteadyClock = std::chrono::steady_clock;

    void loop();
    void take_partition();
    void write_batch();
    void release();
    void forward_batch();
    /// Waits that long for a ticket, or for a change of plan.
    std::vector<QueuedCommand> next_batch(std::chrono::microseconds timeout);
    void rest(std::chrono::milliseconds time);
    void reject_all(std::string_view reason);

    Partition partition_;
    Clock clock_;
    Forwarder& forwarder_;
    Writer writer_;
    std::atomic<bool> wanted_ = false;
    std::atomic<bool> owning_ = false;
    std::atomic<bool> stopping_ = false;
    SteadyClock::time_point reached_at_ = SteadyClock::now();

    std::mutex mutex_;
    std::condition_variable woken_;
    std::deque<QueuedCommand> queue_;
    bool plan_changed_ = false;
    /// Why new orders are turned away at once. While it is empty they wait, as they do through a hand-over.
    std::string_view rejection_reason_;
    std::thread thread_;
};

}  // namespace posada::commands

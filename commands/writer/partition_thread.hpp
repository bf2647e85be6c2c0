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

/// A command waiting in a partition's queue.
struct QueuedCommand {
    /// A command that has been queued for longer than this is rejected as `unavailable`.
    static constexpr std::chrono::seconds max_wait{3};

    CommandRequest request;
    /// Receives the outcome. It is called exactly once, on any thread, and must not block.
    std::function<void(Result<CommandResult>)> answer;
    /// True if another node forwarded the command. Such a command is never forwarded again.
    bool forwarded = false;
    std::chrono::steady_clock::time_point queued_at = std::chrono::steady_clock::now();
};

/// Forwards commands to the partitions that other nodes hold.
class Forwarder {
public:
    virtual ~Forwarder() = default;

    /// Whether a responsive node holds the partition and can write to it.
    [[nodiscard]] virtual bool reaches(Partition partition) const = 0;
    /// Forwards the commands in order and returns their outcomes. If there are fewer outcomes than commands, the
    /// remaining commands were not taken and may be retried.
    virtual Outcomes forward(Partition partition, std::span<const CommandRequest> requests) = 0;
};

/// Processes one partition's bounded queue of commands. It uses a Writer while this node holds the partition, and the
/// Forwarder otherwise. The commands that arrive during one batch form the next batch.
class PartitionThread {
public:
    static constexpr std::size_t max_queued = 8192;
    static constexpr std::size_t max_batch = 1024;

    PartitionThread(Partition partition, WriterDependencies dependencies, Forwarder& forwarder);
    /// Writes one last batch if this node owns the partition, and rejects any commands that are still queued.
    ~PartitionThread();

    /// Sets whether this node should hold the partition. Before releasing a partition, it writes one last batch.
    void hold(bool wanted);
    [[nodiscard]] bool holds() const { return wanted_; }
    [[nodiscard]] bool has_halted() const { return halted_; }
    [[nodiscard]] bool writes() const { return wanted_ && owning_; }
    /// Blocks until the thread has stopped writing. Call it after `hold(false)`.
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
    /// Dequeues the next batch. It waits up to `timeout` for a command, or for `hold` to change the assignment.
    std::vector<QueuedCommand> next_batch(std::chrono::microseconds timeout);
    void pause(std::chrono::milliseconds time);
    void reject_all(std::string_view reason);

    Partition partition_;
    Clock clock_;
    Forwarder& forwarder_;
    Writer writer_;
    std::atomic<bool> wanted_ = false;
    std::atomic<bool> owning_ = false;
    std::atomic<bool> halted_ = false;
    std::atomic<bool> stopping_ = false;
    SteadyClock::time_point reached_at_ = SteadyClock::now();

    std::mutex mutex_;
    std::condition_variable woken_;
    std::deque<QueuedCommand> queue_;
    bool assignment_changed_ = false;
    /// If it is set, new commands are rejected at once with this reason. If it is empty they are queued, as they are
    /// during a hand-over.
    std::string_view rejection_reason_;
    std::thread thread_;
};

}  // namespace posada::commands

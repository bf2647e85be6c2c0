#pragma once

#include <deque>
#include <thread>
#include <vector>

#include "commands/writer/partition_thread.hpp"

namespace posada::commands {

/// Carries orders to the writers of their partitions, on this node or on another. Any thread may call it.
class CommandBus {
public:
    /// It holds no partition until it is told to.
    CommandBus(const WriterDependencies& dependencies, Forwarder& forwarder);

    /// Blocks until the outcome is known.
    Result<CommandResult> execute(CommandRequest request);
    /// Orders for one partition run in the order given, and share batches. Send at most about a thousand at a time.
    Outcomes execute_all(std::vector<CommandRequest> requests);

    // These do not block, and so cannot ask the catalogue whether a lodging's spot is listed.
    void submit(QueuedCommand queued);
    void submit_all(std::vector<CommandRequest> requests, bool forwarded, std::function<void(Outcomes)> answer);

    /// Whether every partition can take orders.
    [[nodiscard]] bool ready() const;
    [[nodiscard]] PartitionThread& partition(Partition number) { return partitions_.at(number); }
    [[nodiscard]] int partitions() const { return static_cast<int>(partitions_.size()); }

private:
    Outcomes deliver(std::vector<CommandRequest> requests);
    void reject_overdue_until(const std::stop_token& stop);

    Forwarder& forwarder_;
    std::deque<PartitionThread> partitions_;
    /// A partition's own thread may be stuck in the log.
    std::jthread timeout_thread_;
};

}  // namespace posada::commands

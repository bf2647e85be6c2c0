#pragma once

#include <deque>
#include <thread>
#include <vector>

#include "commands/writer/partition_thread.hpp"

namespace posada::commands {

/// Routes commands to the writers of their partitions, on this node or another. Any thread may call it.
class CommandBus {
public:
    /// The bus starts with no partitions. `PartitionThread::hold` assigns them.
    CommandBus(const WriterDependencies& dependencies, Forwarder& forwarder);

    /// Blocks until the outcome is known.
    Result<CommandResult> execute(CommandRequest request);
    /// Runs the commands and blocks. Commands for the same partition run in the order given, and share batches. Send at
    /// most about a thousand at a time.
    Outcomes execute_all(std::vector<CommandRequest> requests);

    // These two do not block, so they cannot ask the catalogue whether a lodging's spot is listed.
    void submit(QueuedCommand queued);
    void submit_all(std::vector<CommandRequest> requests, bool forwarded, std::function<void(Outcomes)> answer);

    /// Whether every partition can accept commands.
    [[nodiscard]] bool ready() const;
    [[nodiscard]] PartitionThread& partition(Partition number) { return partitions_.at(number); }
    [[nodiscard]] int partitions() const { return static_cast<int>(partitions_.size()); }

private:
    Outcomes deliver(std::vector<CommandRequest> requests);
    void reject_overdue_until(const std::stop_token& stop);

    Forwarder& forwarder_;
    std::deque<PartitionThread> partitions_;
    /// Times out queued commands. This needs a separate thread, because a partition's thread may be blocked on the log.
    std::jthread timeout_thread_;
};

}  // namespace posada::commands

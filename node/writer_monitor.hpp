#pragma once

#include "commands/writer/partition_thread.hpp"
#include "infra/freshness.hpp"
#include "infra/outage.hpp"

namespace posada::node {

/// Reports what this node's writers do to Freshness, the metrics and the server's log.
class WriterMonitor final : public commands::WriterObserver {
public:
    WriterMonitor(Freshness& freshness, int partitions);

    void took(Partition partition, Position end) override;
    void committed(const commands::Commit& commit) override;
    void failed(Partition partition, const Problem& problem) override;

    /// Why the partition's writer on this node takes no writes, if it has failed. Call it every second or so, because
    /// it also ends an outage once the writer has been well for a while.
    std::optional<std::string> check(const commands::PartitionThread& thread, Partition partition);

private:
    Freshness& freshness_;
    std::deque<Outage> outages_;
};

}  // namespace posada::node

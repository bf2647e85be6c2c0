#pragma once

#include "commands/writer/writer.hpp"
#include "infra/freshness.hpp"

namespace posada::node {

/// Passes on what this node's writers do: to the reads that must see it, the metrics and the operator.
class WriterMonitor final : public commands::WriterObserver {
public:
    WriterMonitor(Freshness& freshness, int partitions) : freshness_(freshness), last_failures_(partitions) {}

    void took(Partition partition, Position end) override;
    void committed(const commands::Commit& commit) override;
    void failed(Partition partition, const Problem& problem) override;

private:
    Freshness& freshness_;
    /// For each partition, so that a failure which lasts is logged once.
    std::vector<std::string> last_failures_;
};

}  // namespace posada::node

#pragma once

#include "commands/writer/writer.hpp"
#include "infra/freshness.hpp"

namespace posada::node {

/// Reports what this node's writers do to Freshness, the metrics and the server's log.
class WriterMonitor final : public commands::WriterObserver {
public:
    WriterMonitor(Freshness& freshness, int partitions) : freshness_(freshness), last_failures_(partitions) {}

    void took(Partition partition, Position end) override;
    void committed(const commands::Commit& commit) override;
    void failed(Partition partition, const Problem& problem) override;

private:
    Freshness& freshness_;
    /// Each partition's last failure, so that a lasting failure is logged only once.
    std::vector<std::string> last_failures_;
};

}  // namespace posada::node

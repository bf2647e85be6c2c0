#include "node/writer_monitor.hpp"

#include <utility>

#include "infra/metrics.hpp"

namespace posada::node {

WriterMonitor::WriterMonitor(Freshness& freshness, int partitions) : freshness_(freshness) {
    for (Partition partition = 0; partition < partitions; ++partition) {
        outages_.emplace_back(fmt::format("partition {} takes no writes", partition),
                              fmt::format("partition {} takes writes again", partition));
    }
}

std::optional<std::string> WriterMonitor::check(const commands::PartitionThread& thread, Partition partition) {
    auto& outage = outages_.at(partition);
    if (thread.writes() || !thread.holds()) outage.worked();
    return thread.holds() ? outage.cause() : std::nullopt;
}

void WriterMonitor::took(Partition partition, Position end) {
    outages_.at(partition).worked();
    freshness_.inherited(partition, end);
}

void WriterMonitor::committed(const commands::Commit& commit) {
    freshness_.written(commit.partition, commit.end, commit.stale_topics);
    metrics::batch_appended(commit.events, commit.append_time);
}

void WriterMonitor::failed(Partition partition, const Problem& problem) {
    outages_.at(partition).failed(problem.detail);
    metrics::writer_failed();
    freshness_.unreachable(partition);
}

}  // namespace posada::node

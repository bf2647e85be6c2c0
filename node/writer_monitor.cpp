#include "node/writer_monitor.hpp"

#include <utility>

#include "infra/logging.hpp"
#include "infra/metrics.hpp"

namespace posada::node {

void WriterMonitor::took(Partition partition, Position end) {
    if (!std::exchange(last_failures_.at(partition), {}).empty())
        logging::info("partition {} takes writes again", partition);
    freshness_.inherited(partition, end);
}

void WriterMonitor::committed(const commands::Commit& commit) {
    freshness_.written(commit.partition, commit.end, commit.stale_topics);
    metrics::batch_appended(commit.events, commit.append_time);
}

void WriterMonitor::failed(Partition partition, const Problem& problem) {
    if (std::exchange(last_failures_.at(partition), problem.detail) != problem.detail) {
        logging::error("partition {} takes no writes: {}", partition, problem.detail);
    }
    metrics::writer_failed();
    freshness_.unreachable(partition);
}

}  // namespace posada::node

#include "node/writer_watch.hpp"

#include <utility>

#include "infra/logging.hpp"
#include "infra/metrics.hpp"

namespace posada::node {

void WriterWatch::took(Partition partition, Position end) {
    if (!std::exchange(last_failures_.at(partition), {}).empty())
        logging::info("partition {} takes writes again", partition);
    freshness_.inherited(partition, end);
}

void WriterWatch::committed(const commands::Commit& commit) {
    freshness_.written(commit.partition, commit.end, commit.touched);
    metrics::batch_appended(commit.events, commit.append_time);
}

void WriterWatch::failed(Partition partition, const Problem& problem) {
    if (std::exchange(last_failures_.at(partition), problem.detail) != problem.detail) {
        logging::error("partition {} takes no writes: {}", partition, problem.detail);
    }
    metrics::writer_failed();
    freshness_.unreachable(partition);
}

}  // namespace posada::node

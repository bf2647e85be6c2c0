#include "projections/runner/runner.hpp"

namespace posada::projections {

Runner::Runner(Projection& projection, EventLog& log, const std::string& database_url,
               const std::function<void()>& between_batches) {
    for (Partition partition = 0; partition < log.partitions(); ++partition) {
        auto& follower = followers_.emplace_back(projection, log, partition, database_url);
        auto& leadership = leaderships_.emplace_back(projection, partition, log.partitions(), led_);
        threads_.emplace_back(fmt::format("the projection of {} on partition {}", projection.name(), partition),
                              [&follower, &leadership, between_batches] {
                                  if (!follower.leads(leadership) || !follower.has_room())
                                      return BackgroundTask::Pause(200);
                                  follower.step(std::chrono::milliseconds(200));
                                  if (between_batches) between_batches();
                                  return BackgroundTask::Pause::zero();
                              });
    }
}

std::optional<std::string> Runner::failure() const {
    for (const auto& thread : threads_) {
        if (auto cause = thread.failure()) return cause;
    }
    return std::nullopt;
}

}  // namespace posada::projections

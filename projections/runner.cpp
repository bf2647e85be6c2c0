#include "projections/runner.hpp"

namespace posada::projections {

Runner::Runner(Projection& projection, EventLog& log, const std::string& database_url) {
    for (Partition partition = 0; partition < log.partitions(); ++partition) {
        auto& follower = followers_.emplace_back(projection, log, partition, database_url);
        threads_.emplace_back(fmt::format("the projection of {} on partition {}", projection.name(), partition),
                              [&follower] {
                                  follower.step(std::chrono::milliseconds(200));
                                  return Background::Pause::zero();
                              });
    }
}

}  // namespace posada::projections

#include "cli/projecting.hpp"

namespace posada::cli {

Projecting::Projecting(http::Services& services)
    : read_models_(std::string(projections::live_schema), services.log.partitions(),
                   [&services](Partition partition, Position next) { services.freshness.projected(partition, next); }),
      // A transaction for each event costs more than the booking did, so batches gather while no read is waiting.
      runner_(read_models_, services.log, services.settings.database_url,
              [&services] { services.freshness.await_demand(std::chrono::milliseconds(20)); }),
      retention_(services),
      outreach_(services) {}

}  // namespace posada::cli

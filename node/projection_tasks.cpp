#include "node/projection_tasks.hpp"

namespace posada::node {

ProjectionTasks::ProjectionTasks(workflows::Context& context)
    : read_models_(std::string(projections::live_schema), context.log.partitions(),
                   [&context](Partition partition, Position next) { context.freshness.projected(partition, next); }),
      // A transaction per event would cost more than the booking itself, so events accumulate while no read is waiting.
      runner_(read_models_, context.log, context.settings.database_url,
              [&context] { context.freshness.await_demand(std::chrono::milliseconds(20)); }),
      retention_(context),
      guests_(context),
      outbound_(context) {}

}  // namespace posada::node

#pragma once

#include "infra/log/log_identity.hpp"
#include "infra/log/log_monitor.hpp"

namespace posada {

/// Wraps a topic that `recognise_topic` has verified. Its readers and writers keep checking that the topic has not been
/// replaced or lost records, and fail if it has. These checks do not need the database.
std::unique_ptr<EventLog> guarded_topic(KafkaTarget target, std::vector<std::optional<FirstClaim>> first_claims,
                                        std::shared_ptr<LogMonitor> monitor);

}  // namespace posada

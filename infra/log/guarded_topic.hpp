#pragma once

#include "infra/log/log_identity.hpp"
#include "infra/log/log_monitor.hpp"

namespace posada {

/// The log in a topic that has been recognised. Its readers and writers keep making sure that the topic is still that
/// one and still whole, and fail if it is not; none of that needs the database.
std::unique_ptr<EventLog> guarded_topic(KafkaTarget target, std::vector<std::optional<FirstClaim>> first_claims,
                                        std::shared_ptr<LogMonitor> monitor);

}  // namespace posada

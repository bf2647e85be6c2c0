#pragma once

#include "domain/text_form.hpp"
#include "infra/log/kafka_log.hpp"

namespace posada {

/// Refuses properties that librdkafka does not accept. librdkafka's own error messages would reveal their values.
Parsed<void> check_kafka_properties(const KafkaProperties& properties);

}  // namespace posada

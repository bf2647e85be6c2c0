#include "infra/log/open_log.hpp"

#include "infra/log/embedded_log.hpp"
#include "infra/log/kafka_log.hpp"
#include "infra/vault/installation.hpp"

namespace posada {

Result<std::unique_ptr<EventLog>> open_log(const Settings& settings, pg::Pool& vault) {
    const bool on_kafka = !settings.kafka.brokers.empty();
    const auto named = on_kafka ? "the Kafka topic " + settings.kafka.topic : std::string("the embedded log");
    const auto recorded = vault::recall(vault, "log");
    if (recorded && *recorded != named) {
        return refuse(Code::unavailable, fmt::format("this database's events are in {}, not in {}", *recorded, named));
    }

    const int wanted = settings.partitions.value_or(1);
    auto log = TRY(on_kafka ? open_kafka_log(settings.kafka, recorded ? std::nullopt : std::optional(wanted))
                            : open_embedded_log(settings.database_url, wanted));
    const auto found = std::to_string(log->partitions());
    vault::settle(vault, "log", named);
    if (const auto made_with = vault::settle(vault, "partitions", found); made_with != found) {
        return refuse(Code::unavailable,
                      fmt::format("{} was made with {} partitions and now has {}", named, made_with, found));
    }
    if (settings.partitions.value_or(log->partitions()) != log->partitions()) {
        return invalid("--partitions (POSADA_PARTITIONS)",
                       fmt::format("must be {}, the number that {} was made with", found, named));
    }
    return log;
}

}  // namespace posada

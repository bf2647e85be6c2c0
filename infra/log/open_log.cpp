#include "infra/log/open_log.hpp"

#include "infra/log/embedded_log.hpp"
#include "infra/log/kafka_log.hpp"
#include "infra/vault/installation.hpp"

namespace posada {
namespace {

std::string name_of_log(const Settings& settings) {
    return settings.kafka.brokers.empty() ? "the embedded log" : "the Kafka topic " + settings.kafka.topic;
}

std::unexpected<Problem> wrong_log(std::string_view recorded, std::string_view named) {
    return refuse(Code::unavailable, fmt::format("this database's events are in {}, not in {}", recorded, named));
}

}  // namespace

Result<std::unique_ptr<EventLog>> open_log(const Settings& settings, pg::Pool& vault) {
    const bool on_kafka = !settings.kafka.brokers.empty();
    const auto named = name_of_log(settings);
    const auto recorded = vault::recall(vault, "log");
    if (recorded && *recorded != named) return wrong_log(*recorded, named);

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

Result<std::unique_ptr<EventLog>> attach_log(const Settings& settings, pg::Pool& vault) {
    const auto exists = [&](std::string_view table) {
        return vault.run("SELECT to_regclass($1) IS NOT NULL", table).one<bool>();
    };
    const auto recorded = exists("vault.installation") ? vault::recall(vault, "log") : std::nullopt;
    if (!recorded) return refuse(Code::unavailable, "no Posada has run on this database");
    if (*recorded != name_of_log(settings)) return wrong_log(*recorded, name_of_log(settings));
    if (!settings.kafka.brokers.empty()) return open_kafka_log(settings.kafka, std::nullopt);
    if (!exists("log.partitions")) return refuse(Code::unavailable, "the embedded log is missing from this database");
    return open_embedded_log(settings.database_url, 0);
}

}  // namespace posada

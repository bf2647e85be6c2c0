#include "cli/log/copy.hpp"
#include "infra/crypto.hpp"
#include "infra/log/embedded_log.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/log_identity.hpp"
#include "infra/log/log_stores.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada::cli {

Result<KafkaTarget> place_of(const KnownLog& known, const Settings& settings) {
    if (known.name.empty()) return refuse(Code::unavailable, "no Posada has run on this database");
    const auto topic = known.topic();
    if (!topic) return KafkaTarget{};
    if (settings.kafka.brokers.empty())
        return invalid("--kafka-brokers", fmt::format("must say where {} is", known.name));
    return KafkaTarget{.brokers = settings.kafka.brokers, .topic = *topic, .properties = settings.kafka.properties};
}

Result<std::unique_ptr<LogStore>> open_known_log(pg::Connection& db, const Settings& settings, const KnownLog& known,
                                                 const KafkaTarget& place, bool accept_loss) {
    const auto reached = [&](int partitions) {
        return accept_loss ? std::vector<Bookmark>(partitions)
                           : furthest_checkpoints(db, partitions, CheckpointSource::all);
    };
    if (place.brokers.empty()) {
        TRY(recognise_embedded_log(db, reached(known.partitions)));
        return store_reading(TRY(open_embedded_log(settings.database_url, 0)));
    }
    auto log = TRY(open_kafka_log(place, std::nullopt));
    TRY(recognise_topic(place, known, reached(log->partitions()), IfBlank::leave));
    return store_reading(std::move(log));
}

std::string installation_label(pg::Connection& db) {
    if (!pg::table_exists(db, "vault", "installation")) return "";
    const auto secret = db.run("SELECT value FROM vault.installation WHERE name = 'secret'").first<std::string>();
    return secret ? crypto::to_hex(crypto::hmac_sha256(*secret, "the label of a backup")).substr(0, 32) : "";
}

}  // namespace posada::cli

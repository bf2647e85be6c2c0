#include "infra/log/known_log.hpp"

#include "domain/unicode.hpp"
#include "infra/checkpoints.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada {
namespace {

constexpr std::string_view topic_prefix = "the Kafka topic ";

void raise_to_checkpoints(pg::Connection& db, const std::string& schema, std::vector<Bookmark>& furthest) {
    for (const auto& checkpoint : read_checkpoints(db, schema)) {
        const auto partition = static_cast<std::size_t>(checkpoint.partition);
        const auto bookmark = Bookmark::parse(checkpoint.bookmark).value_or(Bookmark{});
        if (partition < furthest.size() && bookmark.offset > furthest[partition].offset) furthest[partition] = bookmark;
    }
}

}  // namespace

std::string name_of_log(const KafkaTarget& kafka) {
    return kafka.brokers.empty() ? "the embedded log" : std::string(topic_prefix) + kafka.topic;
}

KnownLog KnownLog::load(pg::Connection& db) {
    if (!pg::table_exists(db, "vault", "installation")) return {};
    const auto rows =
        db.run("SELECT name, value FROM vault.installation WHERE name LIKE 'log%' OR name = 'partitions'");
    std::map<std::string, std::string> values;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        values[rows.get<std::string>(row, 0)] = rows.get<std::string>(row, 1);
    }
    KnownLog known{.name = values["log"],
                   .partitions = parse_integer<int>(values["partitions"]).value_or(0),
                   .mark = parse_integer<std::int64_t>(values["log mark"]).value_or(0),
                   .moving_to = values["log moving to"]};
    for (const auto part : split(values["log first claims"], ' ')) {
        if (const auto token = parse_integer<std::int64_t>(part)) known.first_claims.push_back(*token);
    }
    return known;
}

void KnownLog::store(pg::Connection& db) const {
    db.run(R"(INSERT INTO vault.installation
              VALUES ('log', $1), ('partitions', $2), ('log mark', $3), ('log first claims', $4), ('log moving to', $5)
              ON CONFLICT (name) DO UPDATE SET value = excluded.value)",
           name, partitions, mark, fmt::format("{}", fmt::join(first_claims, " ")), moving_to);
}

std::optional<std::string> KnownLog::topic() const {
    return name.starts_with(topic_prefix) ? std::optional(name.substr(topic_prefix.size())) : std::nullopt;
}

Result<> KnownLog::expect(const KafkaTarget& kafka) const {
    if (name.empty()) return refuse(Code::unavailable, "no Posada has run on this database");
    if (!moving_to.empty()) {
        return refuse(Code::unavailable,
                      fmt::format("the move of {} to {} is unfinished; run `posada log copy` again", name, moving_to));
    }
    if (name == name_of_log(kafka)) return {};
    return refuse(Code::unavailable,
                  fmt::format("this database's events are in {}, not in {}; set --kafka-brokers and --kafka-topic to "
                              "match, or move them with `posada log copy`",
                              name, name_of_log(kafka)));
}

std::vector<Bookmark> furthest_checkpoints(pg::Connection& db, int partitions, CheckpointSource source) {
    std::vector<Bookmark> furthest(partitions);
    if (source != CheckpointSource::read_models && pg::table_exists(db, "vault", "checkpoints")) {
        raise_to_checkpoints(db, "vault", furthest);
    }
    if (source == CheckpointSource::vault) return furthest;
    const auto schemas =
        db.run("SELECT schemaname FROM pg_tables WHERE tablename = 'checkpoints' AND schemaname ~ '^read_v[0-9]+$'");
    for (const auto& schema : schemas.all<std::string>()) {
        try {
            raise_to_checkpoints(db, schema, furthest);
        } catch (const pg::Error& error) {
            // Read models may be dropped or switched at any moment.
            if (!error.is_transient() || !db.usable()) throw;
        }
    }
    return furthest;
}

std::unexpected<Problem> unsound_log(std::string_view log, std::string_view what) {
    return refuse(Code::unavailable, fmt::format("{} {}; {}", log, what, how_to_mend_a_log));
}

}  // namespace posada

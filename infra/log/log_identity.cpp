#include "infra/log/log_identity.hpp"

#include <future>

#include "infra/log/embedded_log.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada {
namespace {

std::unexpected<Problem> lost_its_head(std::string_view name, Offset start) {
    return unsound_log(name, fmt::format("has lost its first {} records", start));
}

std::unexpected<Problem> lost_its_tail(std::string_view name, Offset end, Offset reached) {
    return unsound_log(name,
                       fmt::format("has lost its last records: it ends at {}, and once reached {}", end, reached));
}

std::unexpected<Problem> was_emptied(std::string_view name) {
    return unsound_log(name, "is empty, so the topic was deleted and made anew");
}

std::unexpected<Problem> was_replaced(std::string_view name) {
    return unsound_log(name, "is not the one that this database wrote: it was made anew, or is another installation's");
}

Result<FirstClaim> read_first_claim(TopicChannel& channel, std::string_view name) {
    for (int tries = 0; tries < 100; ++tries) {
        const auto records = TRY(channel.fetch(Offset{}, 1, std::chrono::milliseconds(100)));
        if (records.empty()) continue;
        const auto& first = records.front().record;
        if (first.entry || first.claim.epoch == 0) {
            return unsound_log(name, "does not start with a claim, so it was made anew or is not Posada's");
        }
        return FirstClaim{.token = first.claim.token, .written_at = channel.last_fetched_at()};
    }
    return refuse(Code::unavailable, fmt::format("{} does not answer", name));
}

Result<std::optional<FirstClaim>> recognise_partition(const KafkaTarget& target, Partition partition,
                                                      const KnownLog& known, Offset reached, IfBlank if_blank) {
    const auto name = name_of_partition(target, partition);
    const auto channel = kafka_channel(target, partition);
    if (const auto start = TRY(channel->start()); start > 0) return lost_its_head(name, start);
    const auto end = TRY(channel->end());
    if (end == 0) {
        if (!known.first_claims.empty() || reached > 0) return was_emptied(name);
        if (if_blank == IfBlank::leave) return std::nullopt;
        const Record mark{.claim = {.epoch = 1, .token = known.mark}};
        TRY(channel->append({&mark, 1}));
    }
    const auto first = TRY(read_first_claim(*channel, name));
    if (known.name.empty() && first.token != known.mark) {
        return refuse(Code::unavailable,
                      fmt::format("the topic {} already holds a log, which this database did not begin; name a new "
                                  "topic, or use the database or the backup of the vault that belongs to this one",
                                  target.topic));
    }
    if (!known.first_claims.empty() && first.token != known.first_claims.at(partition)) return was_replaced(name);
    if (end < reached) return lost_its_tail(name, end, reached);
    return first;
}

}  // namespace

Result<std::vector<std::optional<FirstClaim>>> recognise_topic(const KafkaTarget& target, const KnownLog& known,
                                                               std::span<const Bookmark> reached, IfBlank if_blank) {
    if (known.partitions != 0 && known.partitions != std::ssize(reached)) {
        return unsound_log(name_of_log(target),
                           fmt::format("was made with {} partitions and now has {}", known.partitions, reached.size()));
    }
    // Check every partition before marking any, so that a refused topic is left unchanged.
    if (if_blank == IfBlank::mark && known.first_claims.empty()) {
        TRY(recognise_topic(target, known, reached, IfBlank::leave));
    }
    std::vector<std::future<Result<std::optional<FirstClaim>>>> looks;
    looks.reserve(reached.size());
    for (Partition partition = 0; partition < std::ssize(reached); ++partition) {
        looks.push_back(std::async(std::launch::async, [&, partition] {
            return recognise_partition(target, partition, known, reached[partition].offset, if_blank);
        }));
    }
    std::vector<std::optional<FirstClaim>> claims;
    claims.reserve(looks.size());
    for (auto& look : looks) claims.push_back(TRY(look.get()));
    return claims;
}

std::vector<std::int64_t> tokens_of(std::span<const std::optional<FirstClaim>> claims) {
    std::vector<std::int64_t> tokens;
    tokens.reserve(claims.size());
    for (const auto& claim : claims) tokens.push_back(claim.value_or(FirstClaim{}).token);
    return tokens;
}

Result<> recognise_again(TopicChannel& channel, std::string_view name, std::optional<FirstClaim> first,
                         Offset reached) {
    const auto end = TRY(channel.end());
    if (first) {
        if (end == 0) return was_emptied(name);
        if (TRY(channel.first_since(first->written_at)) != 0) {
            const auto start = TRY(channel.start());
            return start > 0 ? lost_its_head(name, start) : was_replaced(name);
        }
        if (TRY(channel.first_since(first->written_at + 1)) == 0) return was_replaced(name);
    }
    if (end < reached) return lost_its_tail(name, end, reached);
    return {};
}

Result<> recognise_embedded_log(pg::Connection& db, std::span<const Bookmark> reached) {
    const auto log = name_of_log({});
    if (!pg::table_exists(db, "log", "partitions") || !has_events_table(db)) {
        return unsound_log(log, "is missing from this database");
    }
    // This changes nothing, so it may meet a log in format 1, which has only the table `events`.
    const bool has_runs = pg::table_exists(db, "log", "runs");
    const auto rows =
        db.run(fmt::format(R"(
        SELECT next_position,
               coalesce((SELECT {1} FROM {0} e WHERE e.partition = p.partition ORDER BY position LIMIT 1), 0),
               coalesce((SELECT max(position) + 1 FROM {0} e WHERE e.partition = p.partition), 0)
        FROM log.partitions p ORDER BY partition)",
                           has_runs ? "log.runs" : "log.events",
                           has_runs ? "position - coalesce(cardinality(earlier), 0) AS first" : "position"));
    if (!reached.empty() && rows.size() != reached.size()) {
        return unsound_log(log, fmt::format("was made with {} partitions and now has {}", reached.size(), rows.size()));
    }
    for (std::size_t row = 0; row < reached.size(); ++row) {
        const auto name = fmt::format("partition {} of {}", row, log);
        if (const auto start = rows.get<Offset>(row, 1); start > 0) return lost_its_head(name, start);
        const auto stated = rows.get<Offset>(row, 0);
        const auto end = rows.get<Offset>(row, 2);
        const auto once = std::max({stated, end, Bookmark::in_plain_log(reached[row].position).offset});
        if (std::min(stated, end) < once) return lost_its_tail(name, std::min(stated, end), once);
    }
    return {};
}

Result<> expect_no_embedded_events(pg::Connection& db) {
    if (!has_events_table(db) || db.run("SELECT FROM log.events LIMIT 1").empty()) return {};
    return refuse(Code::unavailable,
                  "the embedded log holds events, but the vault is new; restore the vault that belongs to it");
}

std::string name_of_partition(const KafkaTarget& target, Partition partition) {
    return fmt::format("partition {} of the topic {}", partition, target.topic);
}

}  // namespace posada

#pragma once

#include <limits>

#include "infra/log/known_log.hpp"
#include "infra/log/topic_channel.hpp"

// Whether a log is the one that the database knows, and is whole. Kafka itself tells a client neither.
namespace posada {

/// The claim that a partition starts with. Its token is the partition's identity.
struct FirstClaim {
    std::int64_t token = 0;
    TopicChannel::Timestamp written_at = 0;
};

/// The epoch of the claim that closes a partition for good once the log has moved: no other can outbid it.
constexpr std::int64_t closing_epoch = std::numeric_limits<std::int64_t>::max();

/// What to do with a partition that has never been written.
enum class IfBlank : std::uint8_t { mark, leave };

/// Checks that each partition starts as `known` says and goes as far as `reached`. Where `known` has no name yet, the
/// topic must be blank or carry its mark. A partition that is left blank has no first claim.
Result<std::vector<std::optional<FirstClaim>>> recognise_topic(const KafkaTarget& target, const KnownLog& known,
                                                               std::span<const Bookmark> reached, IfBlank if_blank);

std::vector<std::int64_t> tokens_of(std::span<const std::optional<FirstClaim>> claims);

/// Checks a partition that was recognised before, in three small requests: it goes by the first claim's stamp.
Result<> recognise_again(TopicChannel& channel, std::string_view name, std::optional<FirstClaim> first, Offset reached);

/// Checks that the embedded log is there, with its first and last events, and goes as far as `reached`.
Result<> recognise_embedded_log(pg::Connection& db, std::span<const Bookmark> reached);

/// For a new vault, which must not adopt the events of another.
Result<> expect_no_embedded_events(pg::Connection& db);

/// "partition 2 of the topic posada.events"
std::string name_of_partition(const KafkaTarget& target, Partition partition);

}  // namespace posada

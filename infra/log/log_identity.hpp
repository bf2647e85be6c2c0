#pragma once

#include <limits>

#include "infra/log/known_log.hpp"
#include "infra/log/topic_channel.hpp"

// Checks that a log is the one that the database knows, and has lost no records. Kafka tells a client neither.
namespace posada {

/// The claim that a partition starts with. Its token is the partition's identity.
struct FirstClaim {
    std::int64_t token = 0;
    TopicChannel::Timestamp written_at = 0;
};

/// The epoch of the claim that closes a partition permanently after the log has moved. No epoch can be higher.
constexpr std::int64_t closing_epoch = std::numeric_limits<std::int64_t>::max();

/// What to do with a partition that has never been written.
enum class IfBlank : std::uint8_t { mark, leave };

/// Checks that each partition starts with the claim in `known` and extends at least to `reached`, and returns the first
/// claims. If `known` has no name yet, the topic must be blank or start with `known.mark`. A partition that is left
/// blank has no first claim.
Result<std::vector<std::optional<FirstClaim>>> recognise_topic(const KafkaTarget& target, const KnownLog& known,
                                                               std::span<const Bookmark> reached, IfBlank if_blank);

std::vector<std::int64_t> tokens_of(std::span<const std::optional<FirstClaim>> claims);

/// Rechecks a partition that was recognised earlier. It compares the first claim's timestamp, which takes only three
/// small requests.
Result<> recognise_again(TopicChannel& channel, std::string_view name, std::optional<FirstClaim> first, Offset reached);

/// Checks that the embedded log exists, still has its first and last events, and extends at least to `reached`.
Result<> recognise_embedded_log(pg::Connection& db, std::span<const Bookmark> reached);

/// Fails if the embedded log has events. A new vault must not adopt another vault's events.
Result<> expect_no_embedded_events(pg::Connection& db);

/// A name for messages, such as "partition 2 of the topic posada.events".
std::string name_of_partition(const KafkaTarget& target, Partition partition);

}  // namespace posada

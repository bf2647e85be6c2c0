#include "commands/answers.hpp"

#include "domain/binary.hpp"

namespace posada::commands {
namespace {

/// Scoping keys by shard makes them behave the same with any number of partitions.
Uuid scoped_key(const Idempotency& idempotency, Shard shard) {
    return Uuid::from_digest(idempotency.key.bytes, shard);
}

std::int32_t minute_of(Instant instant) {
    return static_cast<std::int32_t>(std::chrono::floor<std::chrono::minutes>(instant).time_since_epoch().count());
}

}  // namespace

void Answers::remember(const Event& event) {
    if (!event.idempotency) return;
    const auto key = scoped_key(*event.idempotency, subject_of(event.fact).shard());
    // A key can be in the log twice, a day apart; its first use must be gone before the second comes.
    forget_expired(event.recorded);
    const Answer answer{.key = key,
                        .id = outcome_of(event.fact),
                        .fingerprint = event.idempotency->fingerprint,
                        .version = event.version,
                        .minute = minute_of(event.recorded)};
    if (answers_.find(key) == nullptr) answers_.add(answer);
}

const Answers::Answer* Answers::find(const Idempotency& idempotency, Shard shard) const {
    return answers_.find(scoped_key(idempotency, shard));
}

void Answers::forget_expired(Instant now) {
    const auto expired = minute_of(now - retention);
    while (!answers_.items().empty() && answers_.items().front().minute <= expired) answers_.remove_oldest();
}

void Answers::pack(binary::Packer& packer) const {
    packer.put(answers_.items());
}

void Answers::unpack(binary::Unpacker& unpacker) {
    auto count = unpacker.next<std::size_t>();
    answers_.reserve(count);
    for (; count > 0; --count) answers_.add(unpacker.next<Answer>());
}

Uuid outcome_of(const Fact& fact) {
    if (const auto* added = std::get_if<BlockAdded>(&fact)) return added->block.id.uuid;
    if (const auto* posted = std::get_if<ReviewPosted>(&fact)) return posted->review_id.uuid;
    return subject_of(fact);
}

}  // namespace posada::commands

#include "commands/answers.hpp"

namespace posada::commands {
namespace {

/// Scoping keys by shard makes them behave the same with any number of partitions.
Uuid scoped_key(const Idempotency& idempotency, Shard shard) {
    return Uuid::from_digest(idempotency.key.bytes, shard);
}

}  // namespace

void Answers::remember(const Event& event) {
    if (!event.idempotency) return;
    const auto key = scoped_key(*event.idempotency, subject_of(event.fact).shard());
    // A key can be in the log twice, a day apart; its first use must be gone before the second comes.
    forget_expired(event.recorded);
    by_key_[key] = {
        .fingerprint = event.idempotency->fingerprint, .id = outcome_of(event.fact), .version = event.version};
    by_age_.emplace_back(event.recorded, key);
}

const Answers::Answer* Answers::find(const Idempotency& idempotency, Shard shard) const {
    const auto found = by_key_.find(scoped_key(idempotency, shard));
    return found != by_key_.end() ? &found->second : nullptr;
}

void Answers::forget_expired(Instant now) {
    for (; !by_age_.empty() && by_age_.front().first + retention < now; by_age_.pop_front()) {
        by_key_.erase(by_age_.front().second);
    }
}

Uuid outcome_of(const Fact& fact) {
    if (const auto* added = std::get_if<BlockAdded>(&fact)) return added->block.id.uuid;
    if (const auto* posted = std::get_if<ReviewPosted>(&fact)) return posted->review_id.uuid;
    return subject_of(fact);
}

}  // namespace posada::commands

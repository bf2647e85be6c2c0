#include "commands/writer/answers.hpp"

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
    add({.key = scoped_key(*event.idempotency, subject_of(event.fact).shard()),
         .id = outcome_of(event.fact),
         .fingerprint = event.idempotency->fingerprint,
         .version = event.version,
         .minute = minute_of(event.recorded)});
}

void Answers::add(const Answer& answer) {
    // A key can come twice, a day apart; its first use must be gone before the second comes.
    forget_expired(Instant(std::chrono::minutes(answer.minute)));
    if (answers_.find(answer.key) == nullptr) answers_.add(answer);
}

const Answers::Answer* Answers::find(const Idempotency& idempotency, Shard shard) const {
    return answers_.find(scoped_key(idempotency, shard));
}

void Answers::forget_expired(Instant now) {
    const auto expired = minute_of(now - retention);
    while (!answers_.items().empty() && answers_.items().front().minute <= expired) answers_.remove_oldest();
}

std::size_t Answers::pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const {
    const auto slice = answers_.slice(next, most);
    packer.put(slice.size());
    for (const auto& answer : slice) packer.put(answer);
    return slice.size();
}

void Answers::unpack_slice(binary::Unpacker& unpacker) {
    for (auto count = unpacker.next<std::size_t>(); count > 0; --count) add(unpacker.next<Answer>());
}

Uuid outcome_of(const Fact& fact) {
    if (const auto* added = std::get_if<BlockAdded>(&fact)) return added->block.id.uuid;
    if (const auto* posted = std::get_if<ReviewPosted>(&fact)) return posted->review_id.uuid;
    return subject_of(fact);
}

}  // namespace posada::commands

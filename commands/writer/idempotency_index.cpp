#include "commands/writer/idempotency_index.hpp"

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

void IdempotencyIndex::remember(const Event& event) {
    if (!event.idempotency) return;
    add({.key = scoped_key(*event.idempotency, subject_of(event.fact).shard()),
         .id = result_id_of(event.fact),
         .fingerprint = event.idempotency->fingerprint,
         .version = event.version,
         .minute = minute_of(event.recorded)});
}

void IdempotencyIndex::add(const FirstResult& first) {
    // A key can be reused after it expires, so remove expired entries before adding this one.
    forget_expired(Instant(std::chrono::minutes(first.minute)));
    if (results_.find(first.key) == nullptr) results_.add(first);
}

const IdempotencyIndex::FirstResult* IdempotencyIndex::find(const Idempotency& idempotency, Shard shard) const {
    return results_.find(scoped_key(idempotency, shard));
}

void IdempotencyIndex::forget_expired(Instant now) {
    const auto expired = minute_of(now - retention);
    while (!results_.items().empty() && results_.items().front().minute <= expired) results_.remove_oldest();
}

std::size_t IdempotencyIndex::pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const {
    const auto slice = results_.slice(next, most);
    packer.put(slice.size());
    for (const auto& first : slice) packer.put(first);
    return slice.size();
}

void IdempotencyIndex::unpack_slice(binary::Unpacker& unpacker) {
    for (auto count = unpacker.next<std::size_t>(); count > 0; --count) add(unpacker.next<FirstResult>());
}

Uuid result_id_of(const Fact& fact) {
    if (const auto* added = std::get_if<BlockAdded>(&fact)) return added->block.id.uuid;
    if (const auto* posted = std::get_if<ReviewPosted>(&fact)) return posted->review_id.uuid;
    if (const auto* added = std::get_if<PromoCodeAdded>(&fact)) return added->promo.id.uuid;
    if (const auto* added = std::get_if<NoteAdded>(&fact)) return added->note_id.uuid;
    if (const auto* charged = std::get_if<FolioCharged>(&fact)) return charged->line_id.uuid;
    if (const auto* paid = std::get_if<FolioPaid>(&fact)) return paid->line_id.uuid;
    if (const auto* refunded = std::get_if<FolioRefunded>(&fact)) return refunded->line_id.uuid;
    if (const auto* changed = std::get_if<RefundChanged>(&fact)) return changed->refund.id.uuid;
    if (const auto* issued = std::get_if<InvoiceIssued>(&fact)) return issued->invoice.id.uuid;
    if (const auto* made = std::get_if<ReservationMade>(&fact); made != nullptr && made->group)
        return made->group->id.uuid;
    return subject_of(fact);
}

}  // namespace posada::commands

#include "commands/writer.hpp"

#include <algorithm>

#include "events/codec.hpp"

namespace posada::commands {
namespace {

/// After a long stop there may be very many; they go out over several batches.
constexpr int max_expiries_per_batch = 2000;

bool changes_listings(const Fact& fact) {
    return !lodging_of(fact) || std::holds_alternative<LodgingRegistered>(fact) ||
           std::holds_alternative<LodgingEdited>(fact) || std::holds_alternative<LodgingDeleted>(fact) ||
           std::holds_alternative<ReviewPosted>(fact) || std::holds_alternative<ReviewModerated>(fact);
}

}  // namespace

Result<> Writer::take() {
    appender_.reset();
    state_ = {};
    answers_ = {};
    auto taken = around_.log.take(partition_, {}, [&](const Entry& entry) -> Result<> {
        const auto event = decode(entry.body);
        if (!event) {
            return refuse(Code::unavailable,
                          fmt::format("event {} cannot be read: {}", entry.position, event.error().detail));
        }
        evolve(state_, event->fact, event->time);
        answers_.remember(*event);
        last_recorded_ = std::max(last_recorded_, event->recorded);
        return {};
    });
    if (!taken) {
        around_.observer.failed(partition_, taken.error());
        return std::unexpected(taken.error());
    }
    appender_ = *std::move(taken);
    around_.observer.took(partition_, appender_->bookmark().position);
    return {};
}

std::vector<Result<Receipt>> Writer::run(std::span<const Order> orders) {
    // A clock that is set back must not put a reservation's steps out of order.
    Batch batch{.now = last_recorded_ = std::max(around_.clock(), last_recorded_)};
    answers_.forget_expired(batch.now);
    expire_due(batch);
    std::vector<Result<Receipt>> outcomes;
    outcomes.reserve(orders.size());
    for (const auto& order : orders) outcomes.push_back(execute(order, batch));
    if (orders.empty() && batch.entries.empty()) return outcomes;

    const auto committed = commit(batch);
    for (auto& outcome : outcomes) {
        if (!committed && outcome) {
            outcome = refuse(Code::outcome_unknown, "The log did not confirm. Repeat with the same Idempotency-Key.");
        } else if (!committed) {
            // The refusal rested on state that may not be true.
            outcome = refuse(Code::unavailable, "The log did not answer. Nothing was written.");
        } else if (outcome) {
            outcome->position.reach(partition_, appender_->bookmark().position);
        }
    }
    return outcomes;
}

std::optional<Instant> Writer::next_deadline() const {
    return state_.deadlines.empty() ? std::nullopt : std::optional(state_.deadlines.begin()->first);
}

void Writer::expire_due(Batch& batch) {
    for (int done = 0; done < max_expiries_per_batch && next_deadline().value_or(Instant::max()) <= batch.now; ++done) {
        const Order expiry{.command = Expire{state_.deadlines.begin()->second}};
        record(expiry, decide(state_, expiry.command, batch.now).value(), batch);
    }
}

Result<Receipt> Writer::execute(const Order& order, Batch& batch) {
    const auto target = target_of(order.command);
    if (const auto* earlier = order.idempotency ? answers_.find(*order.idempotency, target.shard()) : nullptr) {
        if (earlier->fingerprint != order.idempotency->fingerprint) {
            return refuse(Code::idempotency_key_reused, "This Idempotency-Key was used for another request.");
        }
        return Receipt{.id = earlier->id, .version = earlier->version};
    }

    auto facts = TRY(decide_if_matching(order, batch.now));
    if (!order.dry_run) record(order, facts, batch);
    Receipt receipt{
        .id = facts.empty() ? target : outcome_of(facts.back()), .version = state_.version_of(target), .at = batch.now};
    if (const auto id = facts.empty() ? std::nullopt : lodging_of(facts.back())) {
        if (const auto found = state_.lodgings.find(*id); found != state_.lodgings.end()) {
            receipt.lodging = found->second.details;
        }
    }
    receipt.facts = std::move(facts);
    return receipt;
}

Decision Writer::decide_if_matching(const Order& order, Instant now) const {
    if (!order.if_match.empty()) {
        const auto version = state_.version_of(target_of(order.command));
        if (version != 0 && std::ranges::find(order.if_match, version) == order.if_match.end()) {
            return refuse(Code::precondition_failed, fmt::format("It has changed: its ETag is now \"{}\".", version));
        }
    }
    try {
        return decide(state_, order.command, now);
    } catch (const std::exception& bug) {
        // Deciding changes nothing, so the other commands can go on.
        return refuse(Code::internal_error, bug.what());
    }
}

void Writer::record(const Order& order, const std::vector<Fact>& facts, Batch& batch) {
    auto remaining = static_cast<int>(facts.size());
    for (const auto& fact : facts) {
        const auto subject = subject_of(fact);
        Event event{.id = Uuid::at(batch.now, subject.shard(), around_.random()),
                    .fact = fact,
                    .time = time_of(fact, batch.now),
                    .recorded = batch.now,
                    .origin = order.origin};
        if (--remaining == 0) event.idempotency = order.idempotency;
        note_touched(fact, batch);
        evolve(state_, fact, event.time);
        event.version = state_.version_of(subject);
        answers_.remember(event);
        batch.entries.push_back({.remaining = remaining, .body = encode(event)});
    }
}

void Writer::note_touched(const Fact& fact, Batch& batch) const {
    batch.touched.push_back(subject_of(fact));
    if (changes_listings(fact)) batch.touched.push_back(listings);
    if (const auto found = state_.lodgings.find(lodging_of(fact).value_or(LodgingId{}));
        found != state_.lodgings.end()) {
        batch.touched.push_back(found->first.uuid);
        batch.touched.push_back(found->second.details->spot_id.uuid);
    }
    // The spot that a lodging arrives in is not in the state yet.
    if (const auto* added = std::get_if<LodgingRegistered>(&fact)) batch.touched.push_back(added->details.spot_id.uuid);
    if (const auto* edited = std::get_if<LodgingEdited>(&fact)) batch.touched.push_back(edited->details.spot_id.uuid);
}

Result<> Writer::commit(Batch& batch) {
    // With no events to ride on, an answer still needs proof that this writer's state is the partition's.
    auto done = batch.entries.empty() ? appender_->confirm() : appender_->append(batch.entries);
    if (!done) {
        appender_.reset();
        around_.observer.failed(partition_, done.error());
    } else if (!batch.entries.empty()) {
        around_.observer.committed({.partition = partition_,
                                    .end = appender_->bookmark().position,
                                    .events = batch.entries.size(),
                                    .touched = std::move(batch.touched)});
    }
    return done;
}

}  // namespace posada::commands

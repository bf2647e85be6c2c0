#include "commands/writer/writer.hpp"

#include <algorithm>

#include "commands/writer/invariants.hpp"
#include "events/codec.hpp"
#include "events/flaws.hpp"

namespace posada::commands {
namespace {

/// After a long outage very many deadlines may be due, so they are spread over several batches.
constexpr int max_expiries_per_batch = 2000;
/// The archived stays that this many events are about are fetched together.
constexpr std::size_t events_per_replay = 2000;
constexpr std::chrono::seconds max_wait_for_archive{30};

/// Most events of reservations are, and they are too many to encode twice.
bool is_surely_small(const Fact& fact) {
    const auto has_few_charges = [](const Booking& booking) {
        if (booking.assignments) return false;
        return !booking.sale || (booking.sale->charges.size() < 100 && booking.sale->tariffs.size() == 1);
    };
    const auto* changed = std::get_if<ReservationChanged>(&fact);
    const auto* booking = booking_in(fact);
    return booking != nullptr && has_few_charges(*booking) &&
           (changed == nullptr || has_few_charges(changed->previous));
}

}  // namespace

Result<> Writer::take(const std::function<bool()>& cancelled) {
    if (halted_) return refuse(Code::internal_error, std::string(halted_reason));
    appender_.reset();
    draft_.reset();
    if (loaded_.position == 0) load_state();
    const auto go_on = [&] { return cancelled() ? refuse(Code::unavailable, "it was called off") : Result<>{}; };
    TRY(go_on());

    std::vector<Event> events;
    const auto collect = [&](const Entry& entry) -> Result<> {
        TRY(go_on());
        // An interrupted replay has applied some already.
        if (entry.position < loaded_.position + std::ssize(events)) return {};
        auto event = decode(entry.body);
        if (!event) return unreadable_event(entry.position, event.error().detail);
        events.push_back(*std::move(event));
        return events.size() < events_per_replay ? Result<>{} : replay(std::exchange(events, {}));
    };
    auto taken = dependencies_.log.take(partition_, loaded_.resume_at, collect);
    if (const auto replayed = taken ? replay(events) : std::unexpected(taken.error()); !replayed) {
        if (!cancelled()) fail(replayed.error(), replayed.error().code == Code::not_found);
        return replayed;
    }
    appender_ = with_flaws(*std::move(taken));
    TRY(halt_if_position_differs());
    loaded_.resume_at = appender_->bookmark();
    dependencies_.observer.took(partition_, appender_->bookmark().position);
    return {};
}

void Writer::load_state() {
    drop_state();
    if (dependencies_.snapshots != nullptr)
        loaded_ = load_snapshot(dependencies_.snapshots->load(partition_)).value_or(PartitionState{});
    if (const auto checked = archivist_.fetch(loaded_, {}); !checked && checked.error().code == Code::not_found)
        drop_state();
}

Result<> Writer::replay(const std::vector<Event>& events) {
    std::vector<Uuid> needed;
    for (const auto& event : events) {
        const bool is_new = booking_in(event.fact) != nullptr && event.version == 1;
        if (const auto reservation = reservation_of(event.fact); reservation && !is_new)
            needed.push_back(reservation->uuid);
    }
    if (needed = absent(std::move(needed)); !needed.empty()) TRY(archivist_.fetch(loaded_, needed));
    for (const auto& event : events) TRY(loaded_.replay(event));
    unsaved_ += std::ssize(events);
    return archive_stays(events.size() < events_per_replay ? std::chrono::seconds(0) : max_wait_for_archive);
}

std::vector<Uuid> Writer::absent(std::vector<Uuid> reservations) const {
    std::erase_if(reservations, [&](Uuid id) { return loaded_.state.reservations.packed(id) != nullptr; });
    return reservations;
}

Result<> Writer::fetch_stays(std::span<const CommandRequest> requests) {
    std::vector<Uuid> needed;
    for (const auto& request : requests) {
        if (const auto reservation = reservation_needed_by(request.command)) needed.push_back(reservation->uuid);
    }
    needed = absent(std::move(needed));
    return needed.empty() ? Result<>{} : archivist_.fetch(loaded_, needed);
}

Result<> Writer::archive_stays(std::chrono::seconds wait) {
    for (const auto id : TRY(archivist_.finish(loaded_, wait))) {
        if (draft_) draft_->note_gone(id);
        ++unsaved_;
    }
    archivist_.start(loaded_, dependencies_.random);
    return {};
}

void Writer::fail(const Problem& problem, bool drops_state) {
    appender_.reset();
    draft_.reset();
    if (drops_state) drop_state();
    dependencies_.observer.failed(partition_, problem);
}

void Writer::drop_state() {
    loaded_ = {};
    archivist_.forget();
    draft_.reset();
    unsaved_ = 0;
}

std::vector<Result<CommandResult>> Writer::run(std::span<const CommandRequest> requests) {
    // Time never goes backwards here, so setting the clock back cannot put a reservation's events out of order.
    Batch batch{.now = loaded_.last_recorded = std::max(dependencies_.clock(), loaded_.last_recorded)};
    loaded_.idempotency.forget_expired(batch.now);
    const auto fetched = fetch_stays(requests);
    batch.lacks_archive = !fetched;
    if (!fetched && fetched.error().code == Code::not_found) {
        fail(fetched.error(), true);
        return {requests.size(),
                refuse(Code::unavailable, "The writer is loading its state again. Nothing was written.")};
    }
    std::vector<Result<CommandResult>> outcomes;
    outcomes.reserve(requests.size());
    try {
        expire_due(batch);
        for (const auto& request : requests) outcomes.push_back(execute(request, batch));
    } catch (const std::exception& broken) {
        halt(broken.what());
        return {requests.size(), refuse(Code::unavailable, fmt::format("{} Nothing was written.", halted_reason))};
    }
    if (requests.empty() && batch.entries.empty()) return outcomes;

    const auto committed = commit(batch);
    for (auto& outcome : outcomes) {
        if (!committed && outcome) {
            outcome = refuse(Code::outcome_unknown, "The log did not confirm. Repeat with the same Idempotency-Key.");
        } else if (!committed) {
            // The refusal was based on state that may be wrong.
            outcome = refuse(Code::unavailable, "The log did not answer. Nothing was written.");
        } else if (outcome) {
            outcome->position.advance_to(partition_, appender_->bookmark().position);
        }
    }
    return outcomes;
}

std::optional<Instant> Writer::next_deadline() const {
    return loaded_.state.deadlines.empty() ? std::nullopt : std::optional(loaded_.state.deadlines.begin()->first);
}

void Writer::expire_due(Batch& batch) {
    for (int done = 0; done < max_expiries_per_batch && next_deadline().value_or(Instant::max()) <= batch.now; ++done) {
        const CommandRequest expiry{.command = Expire{loaded_.state.deadlines.begin()->second}};
        const auto facts = decide(loaded_.state, expiry.command, batch.now);
        ensure(facts && !facts->empty(), "a deadline belongs to no reservation that can expire");
        record(expiry, *facts, batch);
    }
}

Result<CommandResult> Writer::execute(const CommandRequest& request, Batch& batch) {
    const auto target = target_of(request.command);
    if (const auto* earlier =
            request.idempotency ? loaded_.idempotency.find(*request.idempotency, target.shard()) : nullptr) {
        if (earlier->fingerprint != request.idempotency->fingerprint) {
            return refuse(Code::idempotency_key_reused, "This Idempotency-Key was used for another request.");
        }
        return CommandResult{.id = earlier->id, .version = earlier->version};
    }

    if (batch.lacks_archive && reservation_needed_by(request.command) && !absent({target}).empty()) {
        return refuse(Code::unavailable,
                      "The database, which has the finished stays, cannot be reached. Nothing was written.");
    }
    auto facts = TRY(decide_if_matching(request, batch.now));
    for (const auto& fact : facts) TRY(check_writable(fact));
    if (!request.dry_run) record(request, facts, batch);
    CommandResult result{.id = facts.empty() ? target : result_id_of(facts.back()),
                         .version = loaded_.state.version_of(target),
                         .at = batch.now};
    if (!facts.empty()) result.lodging = lodging_details_for(facts.back());
    result.facts = std::move(facts);
    return result;
}

Decision Writer::decide_if_matching(const CommandRequest& request, Instant now) const {
    if (!request.if_match.empty()) {
        const auto version = loaded_.state.version_of(target_of(request.command));
        if (version != 0 && std::ranges::find(request.if_match, version) == request.if_match.end()) {
            return refuse(Code::precondition_failed, fmt::format("It has changed: its ETag is now \"{}\".", version));
        }
    }
    try {
        return decide(loaded_.state, request.command, now);
    } catch (const std::exception& bug) {
        // A decider does not change the state, so the other commands can continue.
        return refuse(Code::internal_error, bug.what());
    }
}

Result<> Writer::check_writable(const Fact& fact) const {
    // An edit is allowed, since it may be what gives the lodging another zone.
    const auto lodging = std::holds_alternative<LodgingEdited>(fact) ? nullptr : lodging_details_for(fact);
    if (lodging && !lodging->time_zone.is_known()) {
        return refuse(Code::unavailable, fmt::format("This server's tzdata lacks the lodging's time zone, {}. Nothing "
                                                     "was written.",
                                                     lodging->time_zone.text()));
    }
    constexpr std::size_t envelope_bytes = 512;
    if (is_surely_small(fact) || encode({.fact = fact}).size() + envelope_bytes <= dependencies_.max_event_bytes)
        return {};
    return refuse(Code::too_large, fmt::format("That makes an event of more than {} bytes, which is the most that the "
                                               "log takes.",
                                               dependencies_.max_event_bytes));
}

void Writer::record(const CommandRequest& request, const std::vector<Fact>& facts, Batch& batch) {
    auto remaining = static_cast<int>(facts.size());
    for (const auto& fact : facts) {
        ensure_sound(loaded_.state, fact);
        const auto subject = subject_of(fact);
        Event event{.id = Uuid::at(batch.now, subject.shard(), dependencies_.random()),
                    .fact = fact,
                    .time = time_of(fact, batch.now),
                    .recorded = batch.now,
                    .origin = request.origin};
        if (--remaining == 0) event.idempotency = request.idempotency;
        const auto lodging = lodging_details_for(fact);
        add_stale_topics(fact, lodging ? std::optional(lodging->spot_id) : std::nullopt, batch.stale_topics);
        if (draft_) draft_->note(fact);
        evolve(loaded_.state, fact, event.time);
        event.version = loaded_.state.version_of(subject);
        loaded_.idempotency.remember(event);
        ++loaded_.position;
        ++unsaved_;
        auto body = encode(event);
        batch.entries.push_back({.remaining = remaining,
                                 .body = std::move(body),
                                 .decoded = std::make_shared<const Event>(std::move(event))});
    }
}

std::shared_ptr<const LodgingDetails> Writer::lodging_details_for(const Fact& fact) const {
    const auto found = loaded_.state.lodgings.find(lodging_of(fact).value_or(LodgingId{}));
    return found != loaded_.state.lodgings.end() ? found->second.details : nullptr;
}

Result<> Writer::commit(Batch& batch) {
    // A batch without events must still confirm ownership, or its results could be based on stale state.
    const auto started = dependencies_.clock();
    auto done = batch.entries.empty() ? appender_->confirm() : appender_->append(batch.entries);
    if (!done) {
        // The state holds events that the log may lack.
        fail(done.error(), !batch.entries.empty());
    } else if (!batch.entries.empty()) {
        dependencies_.observer.committed({.partition = partition_,
                                          .end = appender_->bookmark().position,
                                          .events = batch.entries.size(),
                                          .append_time = dependencies_.clock() - started,
                                          .stale_topics = std::move(batch.stale_topics)});
    }
    TRY(done);
    TRY(halt_if_position_differs());
    loaded_.resume_at = appender_->bookmark();
    return {};
}

Result<> Writer::halt_if_position_differs() {
    const auto end = appender_->bookmark().position;
    if (loaded_.position == end || flawed(Flaw::no_position_check)) return {};
    halt(fmt::format("its state holds {} events, and the log {}", loaded_.position, end));
    return refuse(Code::internal_error, std::string(halted_reason));
}

void Writer::halt(std::string_view what_is_broken) {
    halted_ = true;
    const auto detail =
        fmt::format("an invariant is broken, so its writer has halted until this node restarts: {}", what_is_broken);
    fail({.code = Code::internal_error, .detail = detail}, true);
}

void Writer::tidy() {
    if (!owns()) return;
    if (const auto archived = archive_stays({}); !archived) fail(archived.error(), true);
    // Each update of a snapshot holds most of the lodgings, so with many of them the updates are further apart.
    const auto interval = dependencies_.snapshot_interval * (1 + (std::ssize(loaded_.state.lodgings) / 2500));
    if ((is_saving() || snapshot_is_behind_by(interval)) && dependencies_.snapshots->has_room()) save_snapshot_part();
}

void Writer::retire() {
    // Do not wait for room in the store: this thread has commands to forward, and the state is about to be freed.
    if (is_saving() || snapshot_is_behind_by(dependencies_.snapshot_interval)) save_snapshot_part();
    while (is_saving()) save_snapshot_part();
    appender_.reset();
    if (loaded_.position > 0) drop_state();
}

bool Writer::snapshot_is_behind_by(std::int64_t events) const {
    return owns() && dependencies_.snapshots != nullptr && unsaved_ >= events;
}

void Writer::save_snapshot_part() {
    if (draft_ && dependencies_.snapshots->is_broken(partition_)) {
        // The next attempt waits for another interval, so that a database that is down costs no packing.
        draft_.reset();
        unsaved_ = 0;
        return;
    }
    if (!draft_ || (draft_->is_whole() && draft_->is_bloated(loaded_))) draft_.emplace();
    dependencies_.snapshots->save(partition_, draft_->next_part(loaded_, dependencies_.snapshot_slice));
    if (draft_->is_whole()) unsaved_ = 0;
}

}  // namespace posada::commands

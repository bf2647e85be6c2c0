#include "workflows/notifications/outbox.hpp"

#include <set>
#include <thread>
#include <utility>

#include "events/codec.hpp"
#include "infra/vault/webhooks.hpp"
#include "workflows/notifications/audience.hpp"

namespace posada::workflows {
namespace {

constexpr std::size_t small_batch = 2000;
constexpr std::chrono::milliseconds rest_after_small_batch{100};

struct DeliveryToQueue {
    Uuid event_id;
    std::string_view event_type;
    Position position;
};
BOOST_DESCRIBE_STRUCT(DeliveryToQueue, (), (event_id, event_type, position))

struct Subscription {
    vault::WebhookId id;
    std::vector<std::string> patterns;
    Instant since;

    [[nodiscard]] std::set<std::string_view> types() const {
        if (patterns.empty()) return {event_types().begin(), event_types().end()};
        std::set<std::string_view> matching;
        for (const auto& pattern : patterns) {
            for (const auto type : event_types_matching(pattern)) matching.insert(type);
        }
        return matching;
    }
};
BOOST_DESCRIBE_STRUCT(Subscription, (), (id, patterns, since))

/// Runs an insert whose parameters are the rows' columns, as arrays, followed by `more`.
template <class Row>
void queue_rows(pg::Connection& db, std::string_view statement, const std::vector<Row>& rows, const auto&... more) {
    if (rows.empty()) return;
    auto values = pg::columns_of(rows);
    (values.push_back(pg::to_sql(more)), ...);
    db.run_with(statement, values);
}

void queue_deliveries(pg::Connection& db, projections::Batch batch, const Subscription& webhook, Instant now) {
    const auto types = webhook.types();
    std::vector<DeliveryToQueue> rows;
    for (const auto& logged : batch) {
        const auto& event = logged.event;
        if (event.recorded >= webhook.since && types.contains(type_of(event.fact)) &&
            !is_imported_history(event.fact)) {
            rows.push_back({.event_id = event.id, .event_type = type_of(event.fact), .position = logged.position});
        }
    }
    queue_rows(db, R"(INSERT INTO deliveries (event_id, event_type, position, partition, webhook_id, queued_at, due_at)
                      SELECT *, $4::int, $5::uuid, $6::timestamptz, $6::timestamptz
                      FROM unnest($1::uuid[], $2::text[], $3::bigint[]) ON CONFLICT DO NOTHING)",
               rows, batch.front().partition, webhook.id, now);
}

void drop_calendars_of_deleted_lodgings(pg::Connection& db, projections::Batch batch) {
    projections::for_each_fact(batch, [&](const LodgingDeleted& fact, const Event&) {
        db.run("DELETE FROM feeds WHERE lodging_id = $1", fact.lodging_id);
        db.run("DELETE FROM calendar_links WHERE lodging_id = $1", fact.lodging_id);
    });
}

}  // namespace

void Outbox::apply(pg::Connection& db, projections::Batch batch) {
    // The commit need not wait for the disk. If it is lost, so is the checkpoint, and the batch is applied again.
    db.script("SET LOCAL synchronous_commit = off");
    const auto now = clock_();
    for (const auto& webhook :
         db.run("SELECT id, event_types, enabled_at FROM webhooks WHERE enabled").all<Subscription>()) {
        queue_deliveries(db, batch, webhook, now);
    }
    erase_mail_files(db, batch);
    drop_calendars_of_deleted_lodgings(db, batch);
    owes_rest_.at(batch.front().partition) = batch.size() < small_batch;
}

void Outbox::reached(Partition partition, Position /*next*/) {
    if (std::exchange(owes_rest_.at(partition), false)) std::this_thread::sleep_for(rest_after_small_batch);
}

void Outbox::erase_mail_files(pg::Connection& db, projections::Batch batch) const {
    std::vector<ReservationId> erased;
    projections::for_each_fact(batch,
                               [&](const ContactErased& fact, const Event&) { erased.push_back(fact.reservation_id); });
    if (erased.empty()) return;
    // This waits for any mail file that is being written. None can be written later, as the contact's key is deleted.
    if (folder_in_use_) db.run("SELECT FROM mail WHERE reservation_id = ANY($1::uuid[]) FOR UPDATE", erased);
    projections::for_each_fact(batch, [&](const ContactErased& fact, const Event& event) {
        for (vault::MailKey key{fact.reservation_id, Version(1)}; key.version <= event.version; ++key.version) {
            folder_.remove(key.message_id());
        }
    });
    const auto copies = db.run(
        "SELECT reservation_id, version, copy FROM mail WHERE reservation_id = ANY($1::uuid[]) AND copy > 0", erased);
    for (const auto& key : copies.all<vault::MailKey>()) folder_.remove(key.message_id());
}

bool sweep_outbox(pg::Connection& db, const mail::Folder& folder, Instant now) {
    const auto delete_old = [&](std::string_view table, std::string_view returning) {
        return db.run(fmt::format(R"(DELETE FROM vault.{0} WHERE ctid = ANY(ARRAY(
                                         SELECT ctid FROM vault.{0} WHERE queued_at < $1 LIMIT 2000 FOR UPDATE SKIP LOCKED))
                                     {1})",
                                  table, returning),
                      now - outbox_retention);
    };
    pg::Transaction transaction(db);
    const auto old_mail = delete_old("mail", "RETURNING reservation_id, version, copy").all<vault::MailKey>();
    for (const auto& key : old_mail) folder.remove(key.message_id());
    const auto old_deliveries = delete_old("deliveries", "").affected();
    transaction.commit();
    return !old_mail.empty() || old_deliveries > 0;
}

}  // namespace posada::workflows

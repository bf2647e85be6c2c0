#include "infra/vault/mail_log.hpp"

#include "infra/postgres/paged.hpp"

namespace posada::vault {

Page<Mail> list_mail(pg::Connection& db, std::optional<ReservationId> reservation, const MailFilter& filter) {
    pg::Sql source("FROM vault.mail WHERE true");
    source.add_if("AND reservation_id = {}", reservation).add_if("AND status = {}", filter.status);
    return pg::page_of<Mail>(
        db,
        {.columns = "reservation_id, version, copy, kind, status, queued_at, due_at, attempts, last_error",
         .source = source,
         .order = "queued_at DESC, reservation_id DESC, version DESC, copy DESC"},
        filter);
}

bool queue_confirmation_copy(pg::Connection& db, ReservationId id, Version version, int hourly_limit, Instant now) {
    pg::Transaction transaction(db);
    db.run("SELECT pg_advisory_xact_lock(hashtext($1))", id);
    const auto queued = db.run(R"(
        INSERT INTO vault.mail (reservation_id, version, copy, kind, queued_at, due_at)
        SELECT $1::uuid, $2::int, coalesce(max(copy), 0) + 1, 'confirmation', $4::timestamptz, $4::timestamptz
        FROM vault.mail WHERE reservation_id = $1::uuid
        HAVING count(*) FILTER (WHERE copy > 0 AND queued_at > $4::timestamptz - interval '1 hour') < $3)",
                               id, version, hourly_limit, now);
    transaction.commit();
    return queued.affected() > 0;
}

std::int64_t resend_failed_mail(pg::Connection& db, std::optional<ReservationId> reservation, Instant now) {
    // A locked row is being tried at this moment.
    pg::Sql update(R"(UPDATE vault.mail SET status = 'pending', due_at = {}, failing_since = NULL
                      WHERE (reservation_id, version, copy) IN (
                          SELECT reservation_id, version, copy FROM vault.mail m WHERE last_error IS NOT NULL
                          AND NOT EXISTS (SELECT FROM vault.mail later WHERE later.reservation_id = m.reservation_id
                                          AND later.version > m.version AND later.status = 'sent'))",
                   now);
    update.add_if("AND reservation_id = {}", reservation).add("FOR UPDATE SKIP LOCKED)");
    return static_cast<std::int64_t>(db.run(update).affected());
}

}  // namespace posada::vault

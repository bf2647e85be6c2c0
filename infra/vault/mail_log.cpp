#include "infra/vault/mail_log.hpp"

#include "infra/postgres/paged.hpp"

namespace posada::vault {

Page<Mail> list_mail(pg::Connection& db, std::optional<ReservationId> reservation, const MailFilter& filter) {
    pg::Sql source("FROM vault.mail WHERE true");
    source.add_if("AND reservation_id = {}", reservation).add_if("AND status = {}", filter.status);
    return pg::page_of<Mail>(
        db,
        {.columns = "reservation_id, version, kind, status, queued_at, due_at, attempts, last_error",
         .source = source,
         .order = "queued_at DESC, reservation_id DESC, version DESC"},
        filter);
}

std::int64_t resend_failed_mail(pg::Connection& db, std::optional<ReservationId> reservation, Instant now) {
    // A locked row is being tried at this moment.
    pg::Sql update(R"(UPDATE vault.mail SET status = 'pending', due_at = {}, failing_since = NULL
                      WHERE (reservation_id, version) IN (
                          SELECT reservation_id, version FROM vault.mail m WHERE last_error IS NOT NULL
                          AND NOT EXISTS (SELECT FROM vault.mail later WHERE later.reservation_id = m.reservation_id
                                          AND later.version > m.version AND later.status = 'sent'))",
                   now);
    update.add_if("AND reservation_id = {}", reservation).add("FOR UPDATE SKIP LOCKED)");
    return static_cast<std::int64_t>(db.run(update).affected());
}

}  // namespace posada::vault

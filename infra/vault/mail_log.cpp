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

}  // namespace posada::vault

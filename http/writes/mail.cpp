#include "http/routes.hpp"
#include "infra/vault/mail_log.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

struct ResentMail {
    /// How many mails were queued again.
    std::int64_t resent = 0;
};
BOOST_DESCRIBE_STRUCT(ResentMail, (), (resent))

Result<ResentMail> resend_all_mail(Call& call, const NoInput& /*none*/) {
    return ResentMail{vault::resend_failed_mail(*call.services.db.lease(), std::nullopt, call.now())};
}

Result<ResentMail> resend_reservation_mail(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    TRY(queries::lodging_of_reservation(*TRY(call.read(id.uuid)), id));
    return ResentMail{vault::resend_failed_mail(*call.services.db.lease(), id, call.now())};
}

}  // namespace

void add_mail_writes(RouteGroup& api) {
    api.with_query("POST", "/mail/resend",
                   {.summary = "Send again each mail whose last attempt failed",
                    .access = access::admins,
                    .status = 200,
                    .writes_vault = true},
                   resend_all_mail);
    api.with_query("POST", "/reservations/{reservationId}/mail/resend",
                   {.summary = "Send again a reservation's mail that failed",
                    .access = access::hosts,
                    .status = 200,
                    .writes_vault = true},
                   resend_reservation_mail);
}

}  // namespace posada::http

#include "domain/unicode.hpp"
#include "http/guest_search.hpp"
#include "http/routes.hpp"
#include "infra/vault/guest_index.hpp"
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

Result<> send_confirmation_again(Call& call, const NoInput& /*none*/) {
    constexpr int copies_per_hour = 10;
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto reservation = TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id));
    if (!is_on_the_books(reservation.status))
        return refuse(Code::not_active, fmt::format("The reservation is {}.", to_text(reservation.status)));
    if (reservation.contact.value_or(Contact{}).email.empty())
        return refuse(Code::not_active, "The reservation has no e-mail address.");
    if (vault::queue_confirmation_copy(*call.services.db.lease(), id, reservation.version, copies_per_hour, call.now()))
        return {};
    return refuse(Code::limit_reached, fmt::format("It can be sent again {} times an hour.", copies_per_hour));
}

struct CodeReminder {
    /// The address that the stays were booked under.
    Email email;
};
BOOST_DESCRIBE_STRUCT(CodeReminder, (), (email))

Result<std::vector<queries::Reservation>> coming_stays_under(Call& call, const Email& email) {
    queries::ReservationFilter filter;
    filter.status = {{Status::created, Status::pending_payment, Status::accepted}};
    filter.from = earliest_today(call.now());
    const queries::GuestSearch search{.words = vault::GuestWords(call.secrets()).of_email(email)};
    const auto db = TRY(read_with_guest_index(call, std::nullopt));
    auto found = queries::list_reservations(*db, filter, queries::LodgingAccess::all(), search).items;
    std::erase_if(found, [&](const queries::Reservation& stay) {
        return stay.check_out <= stay.time_zone.date_at(call.now()) || stay.presence == Presence::departed ||
               caseless(stay.contact.value_or(Contact{}).email) != caseless(email);
    });
    return found;
}

/// The answer is the same whether or not the address has stays, and whether or not it has had its fill of mail.
Result<> remind_of_codes(Call& call, const CodeReminder& reminder) {
    constexpr int copies_per_hour = 3;
    TRY(call.count_against(call.limits().code_reminders, 1, "reminders"));
    for (const auto& stay : TRY(coming_stays_under(call, reminder.email)))
        vault::queue_confirmation_copy(*call.services.db.lease(), stay.id, stay.version, copies_per_hour, call.now());
    return {};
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
    api.with_query("POST", "/reservations/{reservationId}/mail",
                   {.summary = "Send the guest the confirmation again, as the reservation is now",
                    .access = access::hosts,
                    .refusals = {Code::not_active, Code::limit_reached},
                    .status = 202,
                    .writes_vault = true},
                   send_confirmation_again);
    api.post("/code-reminders",
             {.summary = "Mail an address the confirmations, with their codes, of its next 20 stays",
              .access = access::anyone,
              .example = R"({"email": "guest@example.com"})",
              .status = 202,
              .lane = Lane::reads},
             remind_of_codes);
}

}  // namespace posada::http

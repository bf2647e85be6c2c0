#include "http/reads/reservations.hpp"

#include "http/authorization.hpp"
#include "http/guest_search.hpp"
#include "http/routes.hpp"
#include "infra/vault/guest_index.hpp"
#include "queries/reviews.hpp"

namespace posada::http {
namespace {

/// Whether the guest can cancel now, and at what cost.
struct CancellationTerms {
    /// Whether the guest may still cancel.
    bool allowed = false;
    /// The currency of the fee.
    Currency currency;
    /// What cancelling now costs, or null if the guest may not.
    std::optional<Money> fee;
    /// The last day on which cancelling is free.
    Date free_until;
};
BOOST_DESCRIBE_STRUCT(CancellationTerms, (), (allowed, currency, fee, free_until))

Result<queries::Reservation> reservation_with(Call& call, ReservationId id) {
    return shown_to(call, TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id)));
}

Result<queries::Reservation> get_reservation(Call& call, const NoInput& /*none*/) {
    return reservation_with(call, TRY(call.id<ReservationId>("reservationId")));
}

Result<queries::Reservation> get_own_reservation(Call& call, const NoInput& /*none*/) {
    return reservation_with(call, call.caller.guest_of.value());
}

std::optional<queries::GuestSearch> guest_search_of(const Call& call, const queries::ReservationFilter& filter) {
    if (!filter.q || filter.q->empty()) return std::nullopt;
    const auto code = ReservationCode::parse(*filter.q);
    return queries::GuestSearch{.words = vault::GuestWords(call.secrets()).query(*filter.q),
                                .with_code = code ? call.secrets().reservation_of(*code) : std::nullopt};
}

Result<Page<queries::Reservation>> list_reservations(Call& call, const queries::ReservationFilter& filter) {
    if (filter.lodging) TRY(check_lodging_access(call, *filter.lodging));
    const auto topic = filter.lodging ? std::optional(filter.lodging->uuid) : std::nullopt;
    const auto search = guest_search_of(call, filter);
    const auto db = TRY(search ? read_with_guest_index(call, topic) : call.read(topic));
    auto page = queries::list_reservations(*db, filter, call.caller.lodging_access(), search);
    for (auto& reservation : page.items) reservation = shown_to(call, std::move(reservation));
    return page;
}

Result<CancellationTerms> get_cancellation_terms(Call& call, const NoInput& none) {
    const auto reservation = TRY(get_reservation(call, none));
    Booking booking{.check_in = reservation.check_in,
                    .currency = reservation.currency,
                    .total = reservation.total,
                    .status = reservation.status};
    if (reservation.deposit_due) booking.awaits_deposit = true;
    if (const auto owed = reservation.minimum_cancellation_fee) booking.owed_fee = {.amount = *owed};
    auto fee = cancellation_fee(booking, reservation.cancellation_policy, reservation.time_zone.date_at(call.now()));
    if (reservation.presence != Presence::expected) fee.reset();
    return CancellationTerms{.allowed = fee.has_value(),
                             .currency = reservation.currency,
                             .fee = fee,
                             .free_until = reservation.last_free_day};
}

Result<queries::Review> get_own_review(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    return queries::find_review_of(*TRY(call.read(id.uuid)), id);
}

}  // namespace

queries::Reservation shown_to(const Call& call, queries::Reservation reservation) {
    if (call.caller.guest_of == reservation.id) reservation.code = call.secrets().code_of(reservation.id);
    if (!call.caller.runs(reservation.lodging_id)) reservation.hide_message_after_stay(call.now());
    reservation.phone = call.settings().phone_for_guests(reservation.phone);
    return reservation;
}

void add_reservation_reads(RouteGroup& api) {
    api.get("/reservations", {.summary = "List reservations, or find a guest's", .access = access::hosts},
            list_reservations);
    api.get("/reservations/mine", {.summary = "The reservation that the bearer's code opens", .access = access::guests},
            get_own_reservation);
    api.get("/reservations/{reservationId}",
            {.summary = "A reservation, with its history", .access = access::guests_and_hosts}, get_reservation);
    api.get("/reservations/{reservationId}/cancellation",
            {.summary = "What cancelling now would cost the guest", .access = access::guests_and_hosts},
            get_cancellation_terms);
    api.get("/reservations/{reservationId}/review",
            {.summary = "A reservation's review", .access = access::guests_and_hosts}, get_own_review);
}

}  // namespace posada::http

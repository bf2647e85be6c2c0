#include "http/writes/reservations.hpp"

#include "http/reads/reservations.hpp"
#include "http/routes.hpp"
#include "http/writes/room_nights.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// The price of a reservation after a proposed change.
struct ChangeQuote {
    /// The currency of the amounts.
    Currency currency;
    /// The reservation's total after the change. Send it as `expected_total` with the change.
    Money total;
    /// The price of each night after the change.
    std::vector<queries::DatedPrice> nights;
    /// The least that cancelling would cost the guest afterwards, because they owe it already, or null.
    std::optional<Money> minimum_cancellation_fee;
};
BOOST_DESCRIBE_STRUCT(ChangeQuote, (), (currency, total, nights, minimum_cancellation_fee))

Cause cause_of(const Call& call) {
    return call.caller.staff ? Cause::staff : Cause::guest;
}

/// Builds the response to a booking from its event, so that it waits for neither the read models nor PostgreSQL.
queries::Reservation new_booking(const NonBlockingCall& call, const Contact& contact,
                                 const commands::CommandResult& result) {
    const auto& made = std::get<ReservationMade>(result.facts.front());
    const auto& booking = made.booking;
    queries::Reservation reservation{.id = made.reservation_id,
                                     .version = Version(1),
                                     .code = call.secrets().code_of(made.reservation_id),
                                     .status = booking.status,
                                     .lodging_id = made.lodging_id,
                                     .room_type = booking.room_type,
                                     .rooms = booking.rooms,
                                     .check_in = booking.check_in,
                                     .check_out = booking.check_out,
                                     .guests = booking.guests,
                                     .contact = contact,
                                     .language = made.language,
                                     .currency = booking.currency,
                                     .total = booking.total,
                                     .nights = queries::dated(booking.check_in, booking.prices()),
                                     .expires_at = booking.expires_at,
                                     .cancellation_policy = made.cancellation_policy,
                                     .history = {{.status = booking.status, .at = result.at}},
                                     .was_confirmed = is_on_the_books(booking.status)};
    reservation.set_lodging(*result.lodging);
    reservation.phone = call.settings().phone_for_guests(reservation.phone);
    return reservation;
}

Result<queries::Reservation> reservation_after(Call& call, const commands::CommandResult& result) {
    return shown_to(call, TRY(queries::find_reservation(*TRY(call.read_after(result)), {result.id}, result.version)));
}

commands::Book booking_command(const NewReservation& wanted, Sealed contact) {
    return {.id = crypto::new_id<ReservationId>(wanted.lodging_id.uuid.shard()),
            .lodging_id = wanted.lodging_id,
            .room_type = wanted.room_type,
            .request = wanted.request(),
            .expected_total = wanted.expected_total,
            .hold = wanted.hold.value_or(false),
            .language = wanted.language.value_or(Language::es),
            .contact = std::move(contact)};
}

/// A retried booking produces no event, so its original response is rebuilt from the read models.
Result<queries::Reservation> repeated_booking(const commands::CommandResult& result, Call& call) {
    auto reservation = TRY(reservation_after(call, result));
    reservation.code = call.secrets().code_of(reservation.id);
    return reservation;
}

Result<Next<queries::Reservation>> answer_booking(const Contact& contact, NonBlockingCall& call,
                                                  const commands::CommandResult& result) {
    if (result.facts.empty()) return OnWorker<queries::Reservation>{std::bind_front(repeated_booking, result)};
    return new_booking(call, contact, result);
}

Result<Next<queries::Reservation>> book(NonBlockingCall& call, const NewReservation& wanted) {
    if (!call.caller.staff) TRY(call.count_against(call.limits().bookings));
    auto contact = wanted.contact.plain();
    const bool over_limit = count_booking(call, wanted.lodging_id, wanted.request()).has_value();
    auto sealed = over_limit ? std::nullopt : call.try_seal(json::write(contact));
    if (!sealed) return OnWorker<queries::Reservation>{[wanted](Call& later) { return book_and_wait(later, wanted); }};
    return AfterCommand<queries::Reservation>{.command = booking_command(wanted, *std::move(sealed)),
                                              .step = std::bind_front(answer_booking, std::move(contact))};
}

Result<queries::Reservation> put_status(Call& call, const StatusUpdate& update) {
    return set_status(call, TRY(call.id<ReservationId>("reservationId")), update);
}

Result<commands::ChangeReservation> change_of(const Call& call, const commands::StayPatch& changes) {
    return commands::ChangeReservation{
        .id = TRY(call.id<ReservationId>("reservationId")), .changes = changes, .cause = cause_of(call)};
}

Result<queries::Reservation> change_reservation(Call& call, const commands::StayPatch& changes) {
    auto command = TRY(change_of(call, changes));
    TRY(count_change(call, command));
    return reservation_after(call, TRY(call.execute(std::move(command))));
}

Result<ChangeQuote> quote_change(Call& call, const commands::StayPatch& changes) {
    const auto result = TRY(call.dry_run(TRY(change_of(call, changes))));
    const auto& booking = std::get<ReservationChanged>(result.facts.at(0)).booking;
    return ChangeQuote{
        .currency = booking.currency,
        .total = booking.total,
        .nights = queries::dated(booking.check_in, booking.prices()),
        .minimum_cancellation_fee = booking.owed_fee.transform([](const OwedFee& fee) { return fee.amount; })};
}

}  // namespace

StayRequest NewReservation::request() const {
    return {.stay = {.check_in = check_in, .check_out = check_out},
            .guests = guests.party(),
            .rooms = rooms.value_or(RoomCount{})};
}

void NewReservation::check(FieldErrors& errors) const {
    check_request(request(), errors);
}

void NewReservation::check(FieldErrors& errors, Instant now) const {
    // Only the writer can decide whether check-in has passed: it knows the time zone, and whether this is a retry. But
    // a request that is rejected here anyway should report all its errors.
    if (!errors.empty()) check_arrival(check_in, earliest_today(now), latest_today(now), errors);
}

Result<queries::Reservation> book_and_wait(Call& call, const NewReservation& wanted) {
    const auto contact = wanted.contact.plain();
    if (const auto wait = count_booking(call, wanted.lodging_id, wanted.request())) {
        // A retry, or a booking that the lodging refuses, takes no rooms. So it still gets its own answer.
        const auto rehearsal = TRY(call.rehearse(booking_command(wanted, {})));
        if (!rehearsal.facts.empty()) return too_many_room_nights(call, *wait);
    }
    const auto result = TRY(call.execute(booking_command(wanted, TRY(call.seal(json::write(contact))))));
    return result.facts.empty() ? repeated_booking(result, call) : new_booking(call, contact, result);
}

Result<queries::Reservation> set_status(Call& call, ReservationId id, const StatusUpdate& update) {
    commands::SetStatus command{
        .id = id, .status = update.status, .cause = cause_of(call), .expires_at = update.expires_at};
    if (update.description && !update.description->empty()) command.description = TRY(call.seal(*update.description));
    return reservation_after(call, TRY(call.execute(std::move(command))));
}

void add_reservation_writes(RouteGroup& api) {
    api.post(
        "/reservations",
        {.summary = "Book a stay, or hold it",
         .access = access::anyone,
         .refusals = {Code::not_found, Code::sold_out, Code::lodging_closed, Code::night_closed, Code::stay_too_short,
                      Code::stay_too_long, Code::outside_booking_window, Code::too_many_guests, Code::price_changed},
         .example = R"({"lodgingId": "ID", "roomType": "double",
                             "checkIn": "2030-01-15", "checkOut": "2030-01-18", "guests": {"adults": 2},
                             "contact": {"firstName": "First", "lastName": "Last", "email": "guest@example.com"},
                             "expectedTotal": "270.00", "language": "en"})"},
        book);
    api.put(
        "/reservations/{reservationId}/status",
        {.summary = "Set a reservation's status; a guest may cancel, or confirm a hold with `created`",
         .access = access::guests_and_hosts,
         .refusals = {Code::hold_expired, Code::not_active, Code::sold_out, Code::lodging_closed, Code::limit_reached},
         .example = R"({"status": "accepted", "description": "Paid by transfer"})"},
        put_status);
    api.patch("/reservations/{reservationId}",
              {.summary = "Change a reservation's dates, guests or rooms",
               .access = access::guests_and_hosts,
               .refusals = {Code::not_active, Code::limit_reached, Code::sold_out, Code::lodging_closed,
                            Code::night_closed, Code::stay_too_short, Code::stay_too_long, Code::outside_booking_window,
                            Code::too_many_guests, Code::price_changed},
               .example = R"({"checkOut": "2030-01-19"})"},
              change_reservation);
    api.post("/reservations/{reservationId}/quote",
             {.summary = "See what a change would cost, without making it",
              .access = access::guests_and_hosts,
              .refusals = {Code::not_active, Code::limit_reached, Code::sold_out, Code::lodging_closed,
                           Code::night_closed, Code::stay_too_short, Code::stay_too_long, Code::outside_booking_window,
                           Code::too_many_guests, Code::price_changed},
              .example = R"({"checkOut": "2030-01-19"})",
              .status = 200},
             quote_change);
}

}  // namespace posada::http

#include "http/writes/reservations.hpp"

#include "http/reads/reservations.hpp"
#include "http/routes.hpp"
#include "http/writes/room_nights.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

struct ReservationPatch : commands::StayPatch {
    /// A promo code to use instead of any that it has. Null takes the code away.
    Clearable<RuleCode> promo_code;
};
BOOST_DESCRIBE_STRUCT(ReservationPatch, (commands::StayPatch), (promo_code))

/// The price of a reservation after a proposed change.
struct ChangeQuote : queries::PriceView {
    /// The least that cancelling would cost the guest afterwards, because they owe it already, or null.
    std::optional<Money> minimum_cancellation_fee;
};
BOOST_DESCRIBE_STRUCT(ChangeQuote, (queries::PriceView), (minimum_cancellation_fee))

Cause cause_of(const Call& call) {
    return call.caller.staff ? Cause::staff : Cause::guest;
}

Result<commands::Book> single_booking(NonBlockingCall& call, const NewReservation& wanted) {
    auto command = TRY(booking_command(call, wanted, wanted));
    command.expected_total = wanted.expected_total;
    return command;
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
    return new_booking(call, contact, result.facts.front(), result);
}

Result<Next<queries::Reservation>> book(NonBlockingCall& call, const NewReservation& wanted) {
    if (!call.caller.staff) TRY(call.count_against(call.limits().bookings));
    auto command = TRY(single_booking(call, wanted));
    auto contact = TRY(wanted.contact.given_by(call.caller, wanted.lodging_id));
    const bool over_limit = count_booking(call, wanted.lodging_id, command.request.room_nights()).has_value();
    auto sealed = over_limit ? std::nullopt : call.try_seal(json::write(contact));
    if (!sealed) return OnWorker<queries::Reservation>{[wanted](Call& later) { return book_and_wait(later, wanted); }};
    command.contact = *std::move(sealed);
    return AfterCommand<queries::Reservation>{.command = std::move(command),
                                              .step = std::bind_front(answer_booking, std::move(contact))};
}

Result<queries::Reservation> put_status(Call& call, const StatusUpdate& update) {
    return set_status(call, TRY(call.id<ReservationId>("reservationId")), update);
}

Result<commands::ChangeReservation> change_of(Call& call, const ReservationPatch& changes) {
    commands::ChangeReservation command{.id = TRY(call.id<ReservationId>("reservationId")), .cause = cause_of(call)};
    command.changes = static_cast<const commands::StayPatch&>(changes);
    if (changes.promo_code) command.promo.emplace();
    if (const auto code = changes.promo_code.value_or(std::nullopt))
        command.promo = TRY(call.guess_promo_code(*code, command.cause == Cause::staff));
    return command;
}

Result<queries::Reservation> change_reservation(Call& call, const ReservationPatch& changes) {
    auto command = TRY(change_of(call, changes));
    TRY(count_change(call, command));
    return reservation_after(call, TRY(call.execute(std::move(command))));
}

Result<ChangeQuote> quote_change(Call& call, const ReservationPatch& changes) {
    const auto result = TRY(call.dry_run(TRY(change_of(call, changes))));
    const auto& change = std::get<ReservationChanged>(result.facts.back());
    const auto current = TRY(queries::find_reservation(*TRY(call.read(result.id)), change.reservation_id));
    const auto policy = change.cancellation_policy.value_or(current.cancellation_policy);
    return ChangeQuote{queries::price_view_of(change.booking, policy, *result.lodging),
                       change.booking.owed_fee.transform([](const OwedFee& fee) { return fee.amount; })};
}

}  // namespace

void ContactFields::require_email(FieldErrors& errors) const {
    const bool is_reported = errors.by_field().contains("contact") || errors.has_error_in("contact.email");
    if (!email && !is_reported) errors.add("contact.email", "is required");
}

Result<Contact> ContactFields::given_by(const Caller& caller, LodgingId lodging) const {
    if (!email && !caller.runs(lodging)) return invalid("contact.email", "is required");
    Contact contact{.first_name = first_name, .last_name = last_name, .email = email.value_or(Email{})};
    if (phone && !phone->empty()) contact.phone = phone->text();
    return contact;
}

Result<queries::Reservation> reservation_after(Call& call, const commands::CommandResult& result) {
    return shown_to(call, TRY(queries::find_reservation(*TRY(call.read_after(result)), {result.id}, result.version)));
}

Result<commands::Book> booking_command(NonBlockingCall& call, const WantedTerms& terms,
                                       const WantedRoomsWithCode& rooms) {
    auto choices = TRY(terms.choices_for(rooms, call));
    return commands::Book{.id = crypto::new_id<ReservationId>(terms.lodging_id.uuid.shard()),
                          .lodging_id = terms.lodging_id,
                          .room_type = rooms.room_type,
                          .request = rooms.request_for(terms.stay()),
                          .hold = terms.hold.value_or(false),
                          .language = terms.language.value_or(Language::es),
                          .choices = choices != Choices{} ? std::optional(std::move(choices)) : std::nullopt};
}

queries::Reservation new_booking(const NonBlockingCall& call, const Contact& contact, const Fact& made,
                                 const commands::CommandResult& result) {
    const auto& fact = std::get<ReservationMade>(made);
    queries::Reservation reservation;
    reservation.id = fact.reservation_id;
    reservation.version = Version(1);
    reservation.code = call.secrets().code_of(fact.reservation_id);
    reservation.lodging_id = fact.lodging_id;
    reservation.contact = contact;
    reservation.language = fact.language;
    reservation.cancellation_policy = fact.cancellation_policy;
    reservation.history = {{.status = fact.booking.status, .at = result.at}};
    reservation.was_confirmed = is_on_the_books(fact.booking.status);
    if (fact.group) reservation.group_id = fact.group->id;
    reservation.set_booking(fact.booking);
    reservation.set_lodging(*result.lodging);
    reservation.phone = call.settings().phone_for_guests(reservation.phone);
    return reservation;
}

Result<queries::Reservation> book_and_wait(Call& call, const NewReservation& wanted) {
    auto command = TRY(single_booking(call, wanted));
    const auto contact = TRY(wanted.contact.given_by(call.caller, wanted.lodging_id));
    TRY(count_booking_or_rehearse(call, wanted.lodging_id, command.request.room_nights(), command));
    command.contact = TRY(call.seal(json::write(contact)));
    const auto result = TRY(call.execute(std::move(command)));
    return result.facts.empty() ? repeated_booking(result, call)
                                : new_booking(call, contact, result.facts.front(), result);
}

Result<queries::Reservation> set_status(Call& call, ReservationId id, const StatusUpdate& update) {
    commands::SetStatus command{
        .id = id, .status = update.status, .cause = cause_of(call), .expires_at = update.expires_at, .fee = update.fee};
    if (update.description && !update.description->empty()) command.description = TRY(call.seal(*update.description));
    return reservation_after(call, TRY(call.execute(std::move(command))));
}

void add_reservation_writes(RouteGroup& api) {
    api.post("/reservations",
             {.summary = "Book a stay, or hold it",
              .access = access::anyone,
              .refusals = refusals_of_a_sale({Code::not_found}),
              .example = R"({"lodgingId": "ID", "roomType": "double",
                             "checkIn": "2030-01-15", "checkOut": "2030-01-18", "guests": {"adults": 2},
                             "contact": {"firstName": "First", "lastName": "Last", "email": "guest@example.com"},
                             "expectedTotal": "270.00", "language": "en"})"},
             book);
    api.put("/reservations/{reservationId}/status",
            {.summary = "Set a reservation's status; a guest may cancel, or confirm a hold with `created`",
             .access = access::guests_and_hosts,
             .refusals = {Code::hold_expired, Code::not_active, Code::sold_out, Code::lodging_closed,
                          Code::limit_reached, Code::checked_in},
             .example = R"({"status": "accepted", "description": "Paid by transfer"})"},
            put_status);
    api.patch("/reservations/{reservationId}",
              {.summary = "Change a reservation's dates, guests, rooms, plan, extras or promo code",
               .access = access::guests_and_hosts,
               .refusals = refusals_of_a_sale({Code::not_active, Code::limit_reached, Code::checked_in}),
               .example = R"({"checkOut": "2030-01-19"})"},
              change_reservation);
    api.post("/reservations/{reservationId}/quote",
             {.summary = "See what a change would cost, without making it",
              .access = access::guests_and_hosts,
              .refusals = refusals_of_a_sale({Code::not_active, Code::limit_reached, Code::checked_in}),
              .example = R"({"checkOut": "2030-01-19"})",
              .status = 200},
             quote_change);
}

}  // namespace posada::http

#include "commands/desk/placement.hpp"
#include "commands/desk/rooms.hpp"
#include "commands/reservations/commands.hpp"

// A step that has been taken already writes nothing, so that a double click does no harm.
namespace posada::commands {
namespace {

PresenceChanged presence_change(ReservationId id, const ReservationState& reservation, Booking after) {
    return {.reservation_id = id,
            .lodging_id = reservation.lodging_id,
            .booking = std::move(after),
            .previous_presence = reservation.booking.presence.value_or(Presence::expected)};
}

Booking with_presence(Booking booking, std::optional<Presence> presence) {
    booking.presence = presence;
    return booking;
}

std::unexpected<Problem> has_checked_out() {
    return refuse(Code::not_active, "The guest has checked out. Undo that first.");
}

Result<> check_nothing_owed(const ReservationState& reservation, const Booking& leaving) {
    const auto balance = reservation.account.value_or(Account{}).balance(leaving);
    if (balance.minor <= 0) return {};
    return refuse(Code::balance_due,
                  fmt::format("The guest would still owe {} {}.", balance.text(), leaving.currency.text()));
}

bool has_same_sale(const Booking& one, const Booking& other) {
    return one.spans() == other.spans() && one.guests == other.guests && one.nights == other.nights &&
           one.sale == other.sale;
}

/// The stay with the nights that an early check-out freed, at the prices that they had.
Result<Booking> with_freed_nights(const LodgingState& lodging, const Booking& shortened, Booking whole, Date today) {
    const bool is_as_left = shortened.check_out > whole.check_in && shortened.check_out < whole.check_out &&
                            has_same_sale(whole.ending_on(shortened.check_out), shortened);
    if (!is_as_left) {
        return refuse(
            Code::not_active,
            "The stay has been changed since the check-out. Undo it with keepDates, and then extend the stay.");
    }
    TRY(check_can_retake(lodging, shortened, whole, shortened.check_out));
    whole.status = shortened.status;
    whole.expires_at = shortened.expires_at;
    std::vector<Codes> names;
    for (const auto night : whole.stay().dates())
        names.push_back((night < shortened.check_out ? shortened : whole).room_names_on(night));
    whole.set_room_names(names);
    return with_rooms_settled(lodging, shortened, std::move(whole), today);
}

}  // namespace

Decision decide(const State& state, const CheckIn& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& booking = reservation.booking;
    TRY(check_takes_rooms(booking));
    if (booking.status == Status::held) return refuse(Code::not_active, "The reservation is a hold. Confirm it first.");
    if (booking.presence == Presence::in_house) return {};
    if (booking.presence == Presence::departed) return has_checked_out();
    const auto& lodging = *TRY(state.lodging(reservation.lodging_id));
    const auto today = lodging.today(now);
    if (today < booking.check_in)
        return refuse(Code::not_due, fmt::format("The guest arrives on {}.", to_text(booking.check_in)));

    Placement placement(lodging, booking, with_presence(booking, Presence::in_house));
    placement.fill_from(booking.night_nearest(today));
    placement.extend_back_from(booking.night_nearest(today));
    return just(presence_change(command.id, reservation, std::move(placement).booking()));
}

Decision decide(const State& state, const UndoCheckIn& command, Instant /*now*/) {
    const auto reservation = TRY(state.reservation(command.id));
    if (!reservation.booking.presence) return {};
    if (reservation.booking.presence == Presence::departed) return has_checked_out();
    return just(presence_change(command.id, reservation, with_presence(reservation.booking, std::nullopt)));
}

Decision decide(const State& state, const CheckOut& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& booking = reservation.booking;
    TRY(check_takes_rooms(booking));
    if (booking.presence == Presence::departed) return {};
    if (!booking.presence) return refuse(Code::not_checked_in, "The guest has not checked in.");
    const auto today = state.lodgings.at(reservation.lodging_id).today(now);
    const auto last_day = booking.earliest_departure(today);
    const bool is_early = last_day < booking.check_out;
    const auto leaving = is_early ? booking.ending_on(last_day) : booking;
    if (!command.force) TRY(check_nothing_owed(reservation, leaving));

    auto departed = with_presence(leaving, Presence::departed);
    auto facts = rooms_left_dirty(state, reservation, departed, today);
    if (is_early) {
        facts.emplace_back(ReservationChanged{.reservation_id = command.id,
                                              .lodging_id = reservation.lodging_id,
                                              .booking = leaving,
                                              .previous = booking,
                                              .left_early = true});
    }
    facts.emplace_back(presence_change(command.id, reservation, std::move(departed)));
    return facts;
}

Decision decide(const State& state, const UndoCheckOut& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    if (reservation.booking.presence != Presence::departed) return {};
    const auto back = with_presence(reservation.booking, Presence::in_house);
    std::vector<Fact> facts{presence_change(command.id, reservation, back)};
    if (!reservation.before_leaving || command.keep_dates) return facts;

    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    auto whole = TRY(with_freed_nights(lodging, back, *reservation.before_leaving, lodging.today(now)));
    facts.emplace_back(ReservationChanged{.reservation_id = command.id,
                                          .lodging_id = reservation.lodging_id,
                                          .booking = std::move(whole),
                                          .previous = back,
                                          .left_early = false});
    return facts;
}

}  // namespace posada::commands

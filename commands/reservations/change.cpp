#include <algorithm>

#include "commands/lodgings/capacity.hpp"
#include "commands/reservations/commands.hpp"
#include "domain/pricing/quote.hpp"

namespace posada::commands {
namespace {

/// A reservation, and what it is asked to become.
struct Change {
    const LodgingState& lodging;
    const Booking& before;
    const RoomType& room;
    StayRequest wanted;
    Cause cause;
    bool corrects_past;
    Date today;

    /// The first night that the change applies to. The nights before it keep their room type, rooms and price.
    [[nodiscard]] Date first_open_night() const {
        const auto [check_in, check_out] = wanted.stay;
        if (!corrects_past) return std::clamp(today, check_in, check_out);
        // A correction of something else does not undo a move in mid-stay.
        const bool keeps_rooms =
            room.code == before.room_type && wanted.rooms == before.rooms && check_in == before.check_in;
        return keeps_rooms ? std::min(before.spans().back().check_in, check_out) : check_in;
    }
    [[nodiscard]] Stay open_nights() const {
        return {.check_in = first_open_night(), .check_out = wanted.stay.check_out};
    }
    [[nodiscard]] int rooms_held(Date night) const { return before.rooms_taken_on(night, room.code); }
    [[nodiscard]] bool same_party() const { return wanted.guests == before.guests && wanted.rooms == before.rooms; }
    [[nodiscard]] bool only_shortens() const {
        return room.code == before.room_type && before.stay().spanning(wanted.stay) == before.stay();
    }
};

StayRequest patched_request(const Booking& before, const StayPatch& changes) {
    return {.stay = {.check_in = changes.check_in.value_or(before.check_in),
                     .check_out = changes.check_out.value_or(before.check_out)},
            .guests = changes.guests ? changes.guests->party() : before.guests,
            .rooms = changes.rooms ? changes.rooms->value : before.rooms};
}

void check_past_is_left_alone(const Change& change, FieldErrors& errors) {
    const auto refuse_field = [&](std::string_view field, std::string_view why) {
        if (!errors.has_error_in(field)) errors.add(field, fmt::format("{}, unless staff set correctPast", why));
    };
    const auto& before = change.before;
    const auto [check_in, check_out] = change.wanted.stay;
    if (check_in != before.check_in && has_slept_nights(before, change.today))
        refuse_field("checkIn", "cannot change once a night has passed");
    if (check_out != before.check_out && check_out < change.today) errors.add("checkOut", "must not be in the past");
    if (check_out != before.check_out && before.check_out < change.today)
        refuse_field("checkOut", "cannot change once the stay is over");
    if (check_out > change.today) return;
    constexpr std::string_view no_night_left = "cannot change when no night is left";
    if (change.room.code != before.room_type) refuse_field("roomType", no_night_left);
    if (change.wanted.rooms != before.rooms) refuse_field("rooms", no_night_left);
    if (change.wanted.guests != before.guests) refuse_field("guests", no_night_left);
}

Result<> check_new_dates(const Change& change) {
    const auto check_in = change.wanted.stay.check_in;
    const bool corrects_arrival = change.corrects_past && check_in < change.today;
    const bool moves_arrival = check_in != change.before.check_in && !corrects_arrival;
    FieldErrors errors;
    check_request(change.wanted, errors);
    if (moves_arrival) check_arrival(check_in, change.today, change.today, errors);
    if (!change.corrects_past) check_past_is_left_alone(change, errors);
    TRY(fail_if_any(std::move(errors)));
    return moves_arrival ? check_window(*change.lodging.details, check_in, change.today) : Result<>{};
}

/// The rules of selling apply only to what the change takes on top of what the reservation has.
Result<> check_what_it_takes(const Change& change, std::vector<Night> nights) {
    const bool new_type = change.room.code != change.before.room_type;
    const auto stay = change.wanted.stay;
    if ((new_type || stay != change.before.stay()) && (change.cause != Cause::staff || !change.only_shortens())) {
        TRY(check_length(change.lodging.calendar(change.room.code).night(stay.check_in), stay));
    }
    if (new_type || !change.same_party()) TRY(check_beds(change.room, change.wanted));

    std::erase_if(nights, [&](const Night& night) { return change.rooms_held(night.date) >= change.wanted.rooms; });
    if (nights.empty()) return {};
    for (auto& night : nights) night.sold -= change.rooms_held(night.date);
    TRY(check_open(*change.lodging.details));
    TRY(check_not_closed(nights));
    return check_free(change.room, change.wanted.rooms, nights);
}

/// A night that stays in its room type keeps its rate. Any other takes today's.
Result<NightPrice> price_after(const Change& change, const Night& night) {
    const auto& before = change.before;
    if (const int held = change.rooms_held(night.date); held > 0) {
        const auto& old = before.nights.at((night.date - before.check_in).count());
        const bool unaffected =
            old.pricing == Pricing::per_room ? held == change.wanted.rooms : before.guests == change.wanted.guests;
        return unaffected ? old : price_night(old.rate, old.pricing, change.wanted, before.currency);
    }
    if (const auto currency = change.lodging.details->currency; currency != before.currency) {
        return invalid(FieldErrors::whole, fmt::format("must not add nights or change the room type: the reservation "
                                                       "is in {}, and the lodging now sells in {}",
                                                       before.currency.text(), currency.text()));
    }
    return price_night(night.rate(change.room), change.room.pricing, change.wanted, before.currency);
}

Result<Booking> booking_after(const Change& change, const std::vector<Night>& open_nights) {
    const auto open = change.open_nights();
    const bool keeps_nights = open.check_in > change.wanted.stay.check_in;
    auto after = keeps_nights ? change.before.ending_on(open.check_in) : change.before;
    after.guests = change.wanted.guests;
    if (open_nights.empty()) return after;

    auto spans = keeps_nights ? after.spans() : std::vector<RoomSpan>{};
    spans.push_back({open, change.room.code, change.wanted.rooms});
    after.set_spans(spans);
    after.check_in = change.wanted.stay.check_in;
    after.check_out = open.check_out;
    if (!keeps_nights) after.nights.clear();
    for (const auto& night : open_nights) after.nights.push_back(TRY(price_after(change, night)));
    after.total = total_of(after.nights);
    return after;
}

Result<> check_guest_may_change(const ReservationState& reservation, const StayPatch& changes, Date today) {
    if (today > reservation.booking.check_in) {
        return refuse(Code::forbidden, "The arrival day is over; only the lodging can change the stay now.");
    }
    if (changes.correct_past.value_or(false)) return refuse(Code::forbidden, "Only the lodging can correct the past.");
    return check_guest_change_limit(reservation, Cause::guest);
}

/// The fee that the guest owes for cancelling today. It is empty while cancelling is free.
std::optional<OwedFee> fee_owed(const ReservationState& reservation, Date today) {
    const auto fee = cancellation_fee(reservation.booking, reservation.cancellation_policy, today);
    if (!fee || fee->minor == 0) return std::nullopt;
    return OwedFee{.amount = *fee, .free_until = last_free_day(reservation.booking, reservation.cancellation_policy)};
}

}  // namespace

Decision decide(const State& state, const ChangeReservation& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& before = reservation.booking;
    if (!takes_rooms(before.status)) {
        return refuse(Code::not_active, fmt::format("The reservation is {}.", to_text(before.status)));
    }
    const auto& lodging = *TRY(state.lodging(reservation.lodging_id));
    const auto today = lodging.today(now);
    if (command.cause == Cause::guest) TRY(check_guest_may_change(reservation, command.changes, today));

    const auto code = command.changes.room_type.value_or(RoomCode{before.room_type});
    const Change change{.lodging = lodging,
                        .before = before,
                        .room = *TRY(choose_room_type(*lodging.details, code)),
                        .wanted = patched_request(before, command.changes),
                        .cause = command.cause,
                        .corrects_past = command.changes.correct_past.value_or(false),
                        .today = today};
    TRY(check_new_dates(change));
    if (before.earlier_rooms && change.wanted.stay.check_in != before.check_in && !command.changes.room_type) {
        return invalid("checkIn", "must come with a roomType for all the nights, since the guest has changed rooms");
    }
    const auto nights = lodging.calendar(code).nights(change.open_nights());
    TRY(check_what_it_takes(change, nights));
    auto after = TRY(booking_after(change, nights));
    if (command.cause == Cause::guest && after != before) after.owed_fee = fee_owed(reservation, today);
    TRY(check_expected_total(command.changes.expected_total, after));
    if (command.max_room_nights && after.room_nights() > *command.max_room_nights) {
        return refuse(Code::unavailable, "The reservation was changed meanwhile. Nothing was written.");
    }
    return just(ReservationChanged{.reservation_id = command.id,
                                   .lodging_id = reservation.lodging_id,
                                   .booking = std::move(after),
                                   .previous = before,
                                   .cause = command.cause});
}

}  // namespace posada::commands

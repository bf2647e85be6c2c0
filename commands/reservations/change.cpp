#include <algorithm>

#include "commands/lodgings/capacity.hpp"
#include "commands/reservations/commands.hpp"
#include "domain/pricing/quote.hpp"

namespace posada::commands {
namespace {

/// A reservation, and the change requested for it.
struct Change {
    const LodgingState& lodging;
    const Booking& before;
    const RoomType& room;
    StayRequest wanted;
    Cause cause;
    Date today;

    [[nodiscard]] bool keeps(Date night) const {
        return room.code == before.room_type && before.stay().includes(night);
    }
    [[nodiscard]] bool same_party() const { return wanted.guests == before.guests && wanted.rooms == before.rooms; }
    [[nodiscard]] bool only_shortens() const { return keeps(wanted.stay.check_in) && keeps(wanted.stay.last_night()); }
};

StayRequest patched_request(const Booking& before, const StayPatch& changes) {
    return {.stay = {.check_in = changes.check_in.value_or(before.check_in),
                     .check_out = changes.check_out.value_or(before.check_out)},
            .guests = changes.guests ? changes.guests->party() : before.guests,
            .rooms = changes.rooms ? changes.rooms->value : before.rooms};
}

Result<> check_new_dates(const Change& change) {
    const auto stay = change.wanted.stay;
    const bool moves_arrival = stay.check_in != change.before.check_in;
    FieldErrors errors;
    check_request(change.wanted, errors);
    if (moves_arrival) check_arrival(stay.check_in, change.today, change.today, errors);
    if (stay.check_out != change.before.check_out && stay.check_out < change.today) {
        errors.add("checkOut", "must not be in the past");
    }
    TRY(fail_if_any(std::move(errors)));
    return moves_arrival ? check_window(*change.lodging.details, stay.check_in, change.today) : Result<>{};
}

/// Checks the booking rules, but only for what the change adds to the existing reservation.
Result<> check_what_it_takes(const Change& change, std::vector<Night> nights) {
    const bool new_stay = change.room.code != change.before.room_type || change.wanted.stay != change.before.stay();
    if (new_stay && (change.cause != Cause::staff || !change.only_shortens())) {
        TRY(check_length(nights.front(), change.wanted.stay));
    }
    if (change.room.code != change.before.room_type || !change.same_party())
        TRY(check_beds(change.room, change.wanted));

    for (auto& night : nights) night.sold -= change.keeps(night.date) ? change.before.rooms : 0;
    if (change.wanted.rooms <= change.before.rooms) {
        std::erase_if(nights, [&](const Night& night) { return change.keeps(night.date); });
    }
    if (nights.empty()) return {};
    TRY(check_open(*change.lodging.details));
    TRY(check_not_closed(nights));
    return check_free(change.room, change.wanted.rooms, nights);
}

Booking repriced(const Change& change, const std::vector<Night>& nights) {
    const auto& [stay, guests, rooms] = change.wanted;
    Booking after = change.before;
    after.room_type = change.room.code;
    after.rooms = rooms;
    after.check_in = stay.check_in;
    after.check_out = stay.check_out;
    after.guests = guests;
    // If the lodging has changed its currency, old and current rates cannot be added up, so all nights are repriced.
    if (!change.only_shortens()) after.currency = change.lodging.details->currency;
    after.nights.clear();
    for (const auto& night : nights) {
        if (change.keeps(night.date) && after.currency == change.before.currency) {
            const auto& old = change.before.nights.at((night.date - change.before.check_in).count());
            after.nights.push_back(
                change.same_party() ? old : price_night(old.rate, old.pricing, change.wanted, after.currency));
        } else {
            after.nights.push_back(
                price_night(night.rate(change.room), change.room.pricing, change.wanted, after.currency));
        }
    }
    after.total = total_of(after.nights);
    return after;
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
    if (command.cause == Cause::guest && today > before.check_in) {
        return refuse(Code::forbidden, "The arrival day is over; only the lodging can change the stay now.");
    }
    TRY(check_guest_change_limit(reservation, command.cause));

    const auto code = command.changes.room_type.value_or(RoomCode{before.room_type});
    const Change change{.lodging = lodging,
                        .before = before,
                        .room = *TRY(choose_room_type(*lodging.details, code)),
                        .wanted = patched_request(before, command.changes),
                        .cause = command.cause,
                        .today = today};
    TRY(check_new_dates(change));
    const auto nights = lodging.calendar(code).nights(change.wanted.stay);
    TRY(check_what_it_takes(change, nights));
    auto after = repriced(change, nights);
    TRY(check_expected_total(command.changes.expected_total, after));
    return just(ReservationChanged{.reservation_id = command.id,
                                   .lodging_id = reservation.lodging_id,
                                   .booking = std::move(after),
                                   .previous = before,
                                   .cause = command.cause});
}

}  // namespace posada::commands

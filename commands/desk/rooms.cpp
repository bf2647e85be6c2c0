#include "commands/desk/rooms.hpp"

#include "commands/desk/placement.hpp"
#include "commands/reservations/commands.hpp"
#include "domain/pricing/quote.hpp"
#include "domain/unicode.hpp"

namespace posada::commands {
namespace {

/// The nights to assign. They all have the same room type and number of rooms.
Result<RoomSpan> nights_to_assign(const Booking& booking, const RoomsWanted& wanted, Date today) {
    const auto from = wanted.from.value_or(today < booking.check_out ? booking.night_nearest(today) : booking.check_in);
    if (!booking.stay().includes(from)) return invalid("from", "must be a night of the stay");
    if (!wanted.from && today >= booking.check_out && booking.assignments)
        return invalid("from", "is required to change the rooms of nights that have passed");
    auto span = booking.span_on(from);
    const auto latest = wanted.names.empty() ? booking.check_out : span.check_out;
    span.check_in = from;
    span.check_out = wanted.until.value_or(latest);
    if (span.length() < 1 || span.check_out > latest)
        return invalid("until", fmt::format("must be after {}, and no later than {}", to_text(from), to_text(latest)));
    return span;
}

Result<> check_names_fit(const LodgingDetails& lodging, const RoomSpan& span, const Codes& names) {
    if (!names.empty() && std::ssize(distinct_codes(names)) != span.rooms)
        return invalid("names",
                       fmt::format("must be as many different rooms as the stay has, which is {}", span.rooms));
    if (std::ssize(names) > span.rooms) return invalid("names", "must not name a room twice");
    for (const auto& name : names) {
        const auto* type = lodging.type_of_room(name);
        if (type != nullptr && type->code == span.room_type) continue;
        return invalid("names",
                       fmt::format("must be rooms of the type {}, and {} is none", span.room_type, quotable(name)));
    }
    return {};
}

Result<> check_names_free(const Placement& placement, Stay nights, const Codes& names) {
    for (const auto& name : names) {
        auto taken = nights.dates();
        std::erase_if(taken, [&](Date night) { return placement.is_free(name, night); });
        if (!taken.empty())
            return refuse(Code::room_taken, fmt::format("Room {} has another stay on {}.", name, list_dates(taken)));
    }
    return {};
}

}  // namespace

Decision decide(const State& state, const AssignRooms& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& before = reservation.booking;
    TRY(check_takes_rooms(before));
    const auto& lodging = *TRY(state.lodging(reservation.lodging_id));
    const auto today = lodging.today(now);
    const auto nights = TRY(nights_to_assign(before, command.wanted, today));
    const Codes names(command.wanted.names.begin(), command.wanted.names.end());
    TRY(check_names_fit(*lodging.details, nights, names));

    Placement placement(lodging, before, before);
    TRY(check_names_free(placement, nights, names));
    placement.set(nights, names);
    if (!command.wanted.from) placement.extend_back_from(nights.check_in);
    auto after = std::move(placement).booking();
    if (after == before) return {};
    auto facts = rooms_left_dirty(state, reservation, after, today);
    facts.emplace_back(
        RoomsAssigned{.reservation_id = command.id, .lodging_id = reservation.lodging_id, .booking = std::move(after)});
    return facts;
}

Decision decide(const State& state, const SetRoomCondition& command, Instant /*now*/) {
    const auto& lodging = *TRY(state.lodging(command.id));
    if (lodging.details->type_of_room(command.room) == nullptr) return no_such("room");
    if (lodging.room(command.room).condition == command.condition) return {};
    return just(RoomConditionSet{.lodging_id = command.id, .room = command.room, .condition = command.condition});
}

}  // namespace posada::commands

#include "http/routes.hpp"
#include "http/writes/reservations.hpp"
#include "queries/desk/room_plan.hpp"
#include "queries/lodgings.hpp"

namespace posada::http {
namespace {

struct Departure {
    /// Check the guest out although they owe something.
    std::optional<bool> force;

    static constexpr bool may_be_left_out = true;
};
BOOST_DESCRIBE_STRUCT(Departure, (), (force))

struct UndoneDeparture {
    /// Leave the stay as short as the check-out made it.
    std::optional<bool> keep_dates;
};
BOOST_DESCRIBE_STRUCT(UndoneDeparture, (), (keep_dates))

struct RoomPatch {
    /// Whether the room is ready for a guest.
    Condition condition = Condition::clean;
};
BOOST_DESCRIBE_STRUCT(RoomPatch, (), (condition))

/// Runs a command on the path's reservation, with these as its other members.
template <class Command>
Result<queries::Reservation> run_at_desk(Call& call, const auto&... members) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    return reservation_after(call, TRY(call.execute(Command{id, members...})));
}

Result<queries::Reservation> assign_rooms(Call& call, const commands::RoomsWanted& wanted) {
    return run_at_desk<commands::AssignRooms>(call, wanted);
}

Result<queries::Reservation> check_guest_in(Call& call, const NoInput& /*none*/) {
    return run_at_desk<commands::CheckIn>(call);
}

Result<queries::Reservation> undo_check_in(Call& call, const NoInput& /*none*/) {
    return run_at_desk<commands::UndoCheckIn>(call);
}

Result<queries::Reservation> check_guest_out(Call& call, const Departure& departure) {
    return run_at_desk<commands::CheckOut>(call, departure.force.value_or(false));
}

Result<queries::Reservation> undo_check_out(Call& call, const UndoneDeparture& undone) {
    return run_at_desk<commands::UndoCheckOut>(call, undone.keep_dates.value_or(false));
}

Result<queries::NamedRoom> set_room_condition(Call& call, const RoomPatch& changes) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    const auto& name = call.path.at("name");
    if (RoomName::parse(name) != name) return no_such("room");
    const auto result = TRY(call.execute(commands::SetRoomCondition{id, name, changes.condition}));
    const auto lodging = TRY(queries::find_lodging_at(*TRY(call.read_after(result)), id, result.version));
    return queries::NamedRoom{
        .name = name, .room_type = lodging.type_of_room(name)->code, .condition = changes.condition};
}

}  // namespace

void add_room_writes(RouteGroup& api) {
    api.put("/reservations/{reservationId}/rooms",
            {.summary = "Put a stay in named rooms, or move it to others of its room type",
             .access = access::hosts,
             .refusals = {Code::room_taken, Code::not_active},
             .example = R"({"names": ["101"]})"},
            assign_rooms);
    api.with_query("POST", "/reservations/{reservationId}/check-in",
                   {.summary = "Check the guest in, and pick free rooms if the stay has none",
                    .access = access::hosts,
                    .refusals = {Code::not_due, Code::not_active},
                    .status = 200},
                   check_guest_in);
    api.remove("/reservations/{reservationId}/check-in",
               {.summary = "Undo a check-in; the stay keeps its rooms",
                .access = access::hosts,
                .refusals = {Code::not_active}},
               undo_check_in);
    api.post("/reservations/{reservationId}/check-out",
             {.summary = "Check the guest out, which frees any nights that are left",
              .access = access::hosts,
              .refusals = {Code::balance_due, Code::not_checked_in, Code::not_active},
              .example = R"({"force": true})",
              .status = 200},
             check_guest_out);
    api.remove("/reservations/{reservationId}/check-out",
               {.summary = "Undo a check-out, and take back the nights that it freed",
                .access = access::hosts,
                .refusals = {Code::sold_out, Code::not_active, Code::lodging_closed, Code::promo_code_not_valid}},
               undo_check_out);
    api.patch(
        "/lodgings/{lodgingId}/rooms/{name}",
        {.summary = "Mark a room as clean or dirty", .access = access::hosts, .example = R"({"condition": "clean"})"},
        set_room_condition);
}

}  // namespace posada::http

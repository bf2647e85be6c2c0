#include "http/writes/room_nights.hpp"

namespace posada::http {
namespace {

std::unexpected<Problem> too_many_room_nights(NonBlockingCall& call, std::chrono::seconds wait) {
    call.response_headers.emplace_back("Retry-After",
                                       std::to_string(std::min<std::chrono::seconds>(wait, Days(1)).count()));
    return refuse(Code::rate_limited,
                  fmt::format("One address may book {} room-nights (rooms times nights) a day, and this is more than "
                              "it has left. A larger booking never fits: ask the lodging to make it.",
                              call.limits().room_nights.burst()));
}

}  // namespace

std::optional<std::chrono::seconds> count_booking(NonBlockingCall& call, LodgingId lodging, int room_nights) {
    if (call.caller.runs(lodging)) return std::nullopt;
    return call.count_room_nights(room_nights);
}

Result<> count_booking_or_rehearse(Call& call, LodgingId lodging, int room_nights, const commands::Command& command) {
    const auto wait = count_booking(call, lodging, room_nights);
    // A retry, or a booking that the lodging refuses, takes no rooms. So it still gets its own answer.
    if (wait && !TRY(call.rehearse(command)).facts.empty()) return too_many_room_nights(call, *wait);
    return {};
}

Result<> count_change(Call& call, commands::ChangeReservation& command) {
    if (call.caller.staff) return {};
    const auto rehearsal = TRY(call.rehearse(command));
    // A retry has no facts, and takes nothing.
    if (rehearsal.facts.empty()) return {};

    const auto& change = std::get<ReservationChanged>(rehearsal.facts.back());
    command.max_room_nights = change.booking.room_nights();
    const int added = change.booking.room_nights() - change.previous.room_nights();
    if (const auto wait = added > 0 ? call.count_room_nights(added) : std::nullopt)
        return too_many_room_nights(call, *wait);
    return {};
}

}  // namespace posada::http

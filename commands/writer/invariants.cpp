#include "commands/writer/invariants.hpp"

namespace posada::commands {
namespace {

int rooms_taken_on(const Booking& booking, std::string_view room_type, Date night) {
    return booking.room_type == room_type && booking.stay().includes(night) ? booking.rooms_taken() : 0;
}

void ensure_rooms_are_free(const LodgingState& lodging, const Booking& before, const Booking& after) {
    const auto* room = lodging.details->room_type(after.room_type);
    const auto& calendar = lodging.calendar(after.room_type);
    for (auto night = after.check_in; night < after.check_out; night += Days(1)) {
        const int more = after.rooms_taken() - rooms_taken_on(before, after.room_type, night);
        if (more <= 0) continue;
        ensure(room != nullptr && calendar.night(night).left(*room).value_or(more) >= more,
               "a room would be sold twice");
    }
}

}  // namespace

void ensure_sound(const State& state, const Fact& fact) {
    const auto* booking = booking_in(fact);
    if (booking == nullptr) return;
    ensure(std::ssize(booking->nights) == booking->stay().length(), "a stay does not have one price for each night");
    ensure(total_of(booking->nights) == booking->total, "a stay's prices do not add up to its total");
    // An import records what happened in another system, so it may overbook.
    if (is_imported_history(fact)) return;
    const auto before = state.reservations.find({subject_of(fact)});
    ensure_rooms_are_free(state.lodgings.at(lodging_of(fact).value()), before ? before->booking : Booking{}, *booking);
}

}  // namespace posada::commands

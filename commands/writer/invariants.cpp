#include "commands/writer/invariants.hpp"

namespace posada::commands {
namespace {

void ensure_rooms_are_free(const LodgingState& lodging, const Booking& before, const RoomSpan& span) {
    const auto* room = lodging.details->room_type(span.room_type);
    const auto& calendar = lodging.calendar(span.room_type);
    for (auto night = span.check_in; night < span.check_out; night += Days(1)) {
        const int more = span.rooms - before.rooms_taken_on(night, span.room_type);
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
    ensure(booking->sum_of_parts() == booking->total, "a stay's prices do not add up to its total");
    // An import records what happened in another system, so it may overbook.
    if (is_imported_history(fact) || !takes_rooms(booking->status)) return;
    const auto before = state.reservations.find({subject_of(fact)});
    const auto& lodging = state.lodgings.at(lodging_of(fact).value());
    if (const auto* promo = lodging.promo(booking->promo_in_use()); promo != nullptr && promo->is_used_up())
        ensure(before && before->booking.promo_in_use() == promo->id, "a promo code would be used too often");
    for (const auto& span : booking->spans())
        ensure_rooms_are_free(lodging, before ? before->booking : Booking{}, span);
}

}  // namespace posada::commands

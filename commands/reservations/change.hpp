#pragma once

#include "commands/reservations/commands.hpp"
#include "commands/state.hpp"

namespace posada::commands {

/// A reservation, and what it is asked to become.
struct Change {
    const LodgingState& lodging;
    const Booking& before;
    /// How `before` was sold.
    const Sale& sold;
    const RoomType& room;
    StayRequest wanted;
    std::string rate_plan;
    Codes chosen_extras;
    Cause cause;
    bool corrects_past;
    Date today;
    /// Whether a promo code is given, swapped or taken away.
    bool replaces_promo = false;
    /// The promo code, if it applies to what is sold today.
    const Promo* promo = nullptr;
    bool overrides_rules = false;
    /// Whether the command names a room type, if only the one that the stay ends in.
    bool names_room = false;
    /// These two are as the command gives them.
    std::optional<Date> from;
    std::optional<Money> nightly_price;

    /// The first night that has not passed, or the day of departure if all have.
    [[nodiscard]] Date tonight() const { return std::clamp(today, wanted.stay.check_in, wanted.stay.check_out); }
    /// The first night in `room`, with `wanted.rooms`. The nights before it keep their rooms.
    [[nodiscard]] Date first_moved_night() const {
        if (from) return *from;
        const auto earliest = corrects_past ? wanted.stay.check_in : tonight();
        // A change of something else does not undo a move in mid-stay.
        const bool keeps_rooms = (corrects_past || !names_room) && room.code == before.room_type &&
                                 wanted.rooms == before.rooms && wanted.stay.check_in == before.check_in;
        return keeps_rooms ? std::clamp(before.spans().back().check_in, earliest, wanted.stay.check_out) : earliest;
    }
    /// The first night that the change applies to. The nights before it keep their rooms and their rate.
    [[nodiscard]] Date first_open_night() const {
        if (!corrects_past) return tonight();
        return std::min({tonight(), first_moved_night(), std::max(before.check_out, wanted.stay.check_in)});
    }
    /// The rooms of that night afterwards, as a span of one night.
    [[nodiscard]] RoomSpan span_on(Date night) const {
        auto span = night < first_moved_night() ? before.span_on(before.night_nearest(night))
                                                : RoomSpan{{}, room.code, wanted.rooms};
        span.check_in = night;
        span.check_out = night + Days(1);
        return span;
    }
    /// The rooms of the open nights afterwards.
    [[nodiscard]] std::vector<RoomSpan> open_spans() const {
        std::vector<RoomSpan> nights;
        for (auto night = first_open_night(); night < wanted.stay.check_out; night += Days(1))
            nights.push_back(span_on(night));
        return joined(nights);
    }
    [[nodiscard]] std::ptrdiff_t nights_slept() const {
        if (wanted.stay.check_in != before.check_in) return 0;
        return std::max(std::min(today, before.check_out) - before.check_in, Days(0)).count();
    }
    [[nodiscard]] int rooms_held(Date night) const { return before.rooms_taken_on(night, span_on(night).room_type); }
    [[nodiscard]] bool same_party() const { return wanted.guests == before.guests && wanted.rooms == before.rooms; }
    /// Whether it gives the stay another arrival that is still to come.
    [[nodiscard]] bool moves_arrival() const {
        return wanted.stay.check_in != before.check_in && !(corrects_past && wanted.stay.check_in < today);
    }
    [[nodiscard]] bool only_shortens() const {
        return room.code == before.room_type && before.stay().spanning(wanted.stay) == before.stay();
    }
    [[nodiscard]] bool changes_plan() const { return rate_plan != sold.rate_plan; }
    /// Whether that open night is sold at today's rate and taxes. If not, it keeps its own.
    [[nodiscard]] bool resells(Date night) const { return changes_plan() || rooms_held(night) == 0; }
    /// Whether that night gets the nightly price although it is kept. It then keeps its taxes.
    [[nodiscard]] bool reprices(Date night) const { return nightly_price && from && night >= *from; }
    [[nodiscard]] bool adds_extra(std::string_view code) const {
        return has_code(chosen_extras, code) && !has_code(sold.chosen_extras, code);
    }
    [[nodiscard]] bool drops_extra(const SoldExtra& extra) const {
        return extra.chosen && has_code(sold.chosen_extras, extra.code) && !has_code(chosen_extras, extra.code);
    }
};

/// Overriding the rules opens the past only to a change that itself names a night in it.
bool names_past_night(const Booking& before, const StayPatch& changes, Date today);
/// `errors` holds those of the request itself, so that all are reported at once.
Result<> check_new_dates(const Change& change, const StayPatch& changes, FieldErrors errors);

/// Prices the changed reservation. `plan` is the one under which any night is sold today.
Result<Booking> booking_after(const Change& change, const RatePlan& plan);

}  // namespace posada::commands

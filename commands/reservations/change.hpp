#pragma once

#include "commands/state.hpp"
#include "domain/pricing/order.hpp"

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

    /// The first night that the change applies to. The nights before it keep their room type, rooms and rate.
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
    [[nodiscard]] std::ptrdiff_t nights_slept() const {
        if (wanted.stay.check_in != before.check_in) return 0;
        return std::max(std::min(today, before.check_out) - before.check_in, Days(0)).count();
    }
    [[nodiscard]] int rooms_held(Date night) const { return before.rooms_taken_on(night, room.code); }
    [[nodiscard]] bool same_party() const { return wanted.guests == before.guests && wanted.rooms == before.rooms; }
    [[nodiscard]] bool only_shortens() const {
        return room.code == before.room_type && before.stay().spanning(wanted.stay) == before.stay();
    }
    [[nodiscard]] bool changes_plan() const { return rate_plan != sold.rate_plan; }
    /// Whether that open night is sold at today's rate and taxes. If not, it keeps its own.
    [[nodiscard]] bool resells(Date night) const { return changes_plan() || rooms_held(night) == 0; }
    [[nodiscard]] bool adds_extra(std::string_view code) const {
        return has_code(chosen_extras, code) && !has_code(sold.chosen_extras, code);
    }
    [[nodiscard]] bool drops_extra(const SoldExtra& extra) const {
        return extra.chosen && has_code(sold.chosen_extras, extra.code) && !has_code(chosen_extras, extra.code);
    }
};

/// Prices the changed reservation. `plan` is the one under which any night is sold today.
Result<Booking> booking_after(const Change& change, const RatePlan& plan, std::span<const Night> open_nights);

}  // namespace posada::commands

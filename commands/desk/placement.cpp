#include "commands/desk/placement.hpp"

namespace posada::commands {

Placement::Placement(const LodgingState& lodging, const Booking& before, Booking after)
    : lodging_(lodging),
      before_(before),
      after_(std::move(after)),
      spans_(after_.spans()),
      names_(after_.stay().length()) {
    for (const auto night : after_.stay().dates()) {
        for (const auto& name : after_.room_names_on(night)) {
            // A past night keeps a room that has since been renamed or removed.
            const bool is_as_before = has_code(before_.room_names_on(night), name) &&
                                      before_.span_on(night).room_type == span_on(night).room_type;
            if (can_add(name, night) && (is_as_before || has_type_of(name, night))) names_on(night).push_back(name);
        }
    }
}

const RoomSpan& Placement::span_on(Date night) const {
    return *std::ranges::find_if(spans_, [&](const RoomSpan& span) { return span.includes(night); });
}

bool Placement::is_free(std::string_view name, Date night) const {
    return lodging_.room(name).stays.at(night) == 0 || has_code(before_.room_names_on(night), name);
}

bool Placement::can_add(const std::string& name, Date night) const {
    const auto& names = names_on(night);
    return std::ssize(names) < span_on(night).rooms && !has_code(names, name) && is_free(name, night);
}

bool Placement::has_type_of(const std::string& name, Date night) const {
    const auto* type = lodging_.details->room_type(span_on(night).room_type);
    return type != nullptr && has_code(type->room_names, name);
}

void Placement::set(Stay nights, const Codes& names) {
    for (const auto night : nights.dates()) names_on(night) = names;
}

void Placement::extend_to_new_nights() {
    const Stay earlier{.check_in = after_.check_in, .check_out = std::min(before_.check_in, after_.check_out)};
    const Stay later{.check_in = std::max(before_.check_out, after_.check_in), .check_out = after_.check_out};
    for (const auto gained : {earlier, later}) {
        if (gained.length() < 1) continue;
        const auto nights = gained.dates();
        for (const auto& name : before_.room_names_on(before_.night_nearest(gained.check_in))) {
            const auto fits = [&](Date night) { return can_add(name, night) && has_type_of(name, night); };
            if (!std::ranges::all_of(nights, fits)) continue;
            for (const auto night : nights) names_on(night).push_back(name);
        }
    }
}

void Placement::fill_from(Date first) {
    for (auto night = first; night < after_.check_out;) {
        if (std::ssize(names_on(night)) >= span_on(night).rooms || !add_best_room(night)) night += Days(1);
    }
}

bool Placement::add_best_room(Date night) {
    const auto& span = span_on(night);
    const auto* type = lodging_.details->room_type(span.room_type);
    if (type == nullptr) return false;
    // The best room is free for the longest. Next come the guest's own room, one that nobody is still in, and a clean
    // one.
    using Merit = std::tuple<Date, bool, bool, bool>;
    const std::string* best = nullptr;
    Merit best_merit;
    for (const auto& name : type->room_names) {
        auto end = night;
        while (end < span.check_out && can_add(name, end)) end += Days(1);
        const auto& room = lodging_.room(name);
        const bool is_own = night > after_.check_in && has_code(names_on(night - Days(1)), name);
        const Merit merit{end, is_own, room.guests_to_leave == 0, room.condition == Condition::clean};
        if (end > night && (best == nullptr || merit > best_merit))
            std::tie(best, best_merit) = std::pair(&name, merit);
    }
    if (best == nullptr) return false;
    for (; night < std::get<Date>(best_merit); night += Days(1)) names_on(night).push_back(*best);
    return true;
}

void Placement::extend_back_from(Date night) {
    for (; night > after_.check_in && names_on(night - Days(1)).empty(); night -= Days(1)) {
        const auto earlier = night - Days(1);
        for (const auto& name : names_on(night)) {
            if (can_add(name, earlier) && has_type_of(name, earlier)) names_on(earlier).push_back(name);
        }
    }
}

Booking Placement::booking() && {
    after_.set_room_names(names_);
    return std::move(after_);
}

bool presence_fits(const Booking& booking, Date today) {
    if (!booking.presence) return true;
    const bool has_ended = booking.check_out <= booking.earliest_departure(today);
    return booking.check_in <= today && (booking.presence == Presence::in_house || has_ended);
}

Booking with_rooms_settled(const LodgingState& lodging, const Booking& before, Booking after, Date today) {
    if (!after.assignments && !after.presence) return after;
    const bool is_in_house = after.presence == Presence::in_house;
    const auto tonight = after.night_nearest(today);
    Placement placement(lodging, before, std::move(after));
    placement.extend_to_new_nights();
    if (is_in_house) placement.fill_from(tonight);
    return std::move(placement).booking();
}

std::vector<Fact> rooms_left_dirty(const State& state, const ReservationState& reservation, const Booking& after,
                                   Date today) {
    const auto& before = reservation.booking;
    if (before.presence != Presence::in_house) return {};
    const auto& current = after.room_names_on(after.night_nearest(today));
    const bool has_left = after.presence == Presence::departed;
    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    std::vector<Fact> facts;
    for (const auto& name : has_left ? current : before.room_names_on(before.night_nearest(today))) {
        if ((!has_left && has_code(current, name)) || lodging.room(name).condition == Condition::dirty) continue;
        facts.emplace_back(
            RoomConditionSet{.lodging_id = reservation.lodging_id, .room = name, .condition = Condition::dirty});
    }
    return facts;
}

}  // namespace posada::commands

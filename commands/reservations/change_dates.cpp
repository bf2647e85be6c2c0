#include <ranges>

#include "commands/reservations/change.hpp"
#include "domain/unicode.hpp"

// Which nights a change may touch. Those that have passed stay as they are, unless staff say otherwise.
namespace posada::commands {
namespace {

/// The first extra that is paid once, has fallen on a night that has passed, and would be dropped.
const SoldExtra* dropped_past_extra(const Change& change) {
    for (const auto& night : change.sold.nights | std::views::take(change.nights_slept())) {
        for (const int index : night.extras) {
            if (const auto& extra = change.sold.extras.at(index); !extra.is_nightly() && change.drops_extra(extra))
                return &extra;
        }
    }
    return nullptr;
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
    if (change.from && *change.from < change.today) refuse_field("from", "must not be in the past");
    if (change.replaces_promo && change.sold.promo && change.nights_slept() > 0)
        refuse_field("promoCode", "cannot change once a night has passed");
    if (const auto* extra = dropped_past_extra(change))
        refuse_field("extras",
                     fmt::format("must keep {}, which fell on a night that has passed", quotable(extra->code)));
    if (check_out > change.today) return;
    constexpr std::string_view no_night_left = "cannot change when no night is left";
    if (change.room.code != before.room_type) refuse_field("roomType", no_night_left);
    if (change.wanted.rooms != before.rooms) refuse_field("rooms", no_night_left);
    if (change.wanted.guests != before.guests || change.wanted.ages != change.sold.ages)
        refuse_field("guests", no_night_left);
    if (change.wanted.residence != change.sold.residence) refuse_field("residence", no_night_left);
    if (change.changes_plan()) refuse_field("ratePlan", no_night_left);
    if (change.chosen_extras != change.sold.chosen_extras) refuse_field("extras", no_night_left);
    if (change.replaces_promo) refuse_field("promoCode", no_night_left);
}

void check_first_moved_night(const Change& change, const StayPatch& changes, FieldErrors& errors) {
    const auto& before = change.before;
    const bool has_new_arrival = change.wanted.stay.check_in != before.check_in;
    if (!errors.empty()) return;
    if (changes.from && !changes.room_type && !changes.rooms && !changes.nightly_price) {
        errors.add("from", "must come with roomType, rooms or nightlyPrice");
    } else if (changes.from && (has_new_arrival || !change.wanted.stay.includes(*changes.from))) {
        errors.add("from", "must be a night of the stay, and not come with a new checkIn");
    }
    if (!errors.empty() || !before.earlier_rooms || changes.room_type) return;
    const auto moved_on = before.spans().back().check_in;
    if (has_new_arrival) {
        errors.add("checkIn", "must come with a roomType for all the nights, since the guest has changed rooms");
    } else if ((changes.from || moved_on > change.today) &&
               change.first_moved_night() < std::min(moved_on, change.wanted.stay.check_out)) {
        errors.add("roomType", fmt::format("is required, since the guest changes rooms on {}", to_text(moved_on)));
    }
}

}  // namespace

bool names_past_night(const Booking& before, const StayPatch& changes, Date today) {
    const bool begins_earlier = changes.check_in.value_or(today) < std::min(before.check_in, today);
    const bool ends_later = before.check_out < today && changes.check_out > before.check_out;
    return begins_earlier || ends_later || changes.from.value_or(today) < today;
}

Result<> check_new_dates(const Change& change, const StayPatch& changes, FieldErrors errors) {
    const auto check_in = change.wanted.stay.check_in;
    if (change.moves_arrival()) check_arrival(check_in, change.today, change.today, errors);
    if (!change.corrects_past) check_past_is_left_alone(change, errors);
    check_first_moved_night(change, changes, errors);
    TRY(fail_if_any(std::move(errors)));
    if (!change.moves_arrival() || change.overrides_rules) return {};
    return check_window(*change.lodging.details, check_in, change.today);
}

}  // namespace posada::commands

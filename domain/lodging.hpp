#pragma once

#include <boost/describe/class.hpp>

#include "domain/amenity.hpp"
#include "domain/clock_time.hpp"
#include "domain/coordinates.hpp"
#include "domain/country.hpp"
#include "domain/desk/parties.hpp"
#include "domain/ids.hpp"
#include "domain/pricing/rules.hpp"
#include "domain/time_zone.hpp"

namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Pricing, std::uint8_t, per_guest, per_room)

struct RoomType {
    /// A short key that is unique in the lodging, such as `double`. It cannot change.
    std::string code;
    /// The name that travellers see.
    std::string name;
    /// The number of rooms of this type. If it is null, rooms are not counted.
    std::optional<int> units;
    /// The most guests in a room, not counting babies. If it is null, there is no limit.
    std::optional<int> max_guests;
    /// The rate of a night for which the calendar sets none.
    Money price;
    /// Whether the rate is for a room, or for each adult. Children, babies and retirees pay a share of an adult's.
    Pricing pricing = Pricing::per_guest;
    /// The rooms' numbers or names, by which stays are assigned to them. There are as many as `units`, or none.
    Defaulted<std::vector<std::string>> room_names;

    bool operator==(const RoomType&) const = default;
};
BOOST_DESCRIBE_STRUCT(RoomType, (), (code, name, units, max_guests, price, pricing, room_names))

BOOST_DEFINE_FIXED_ENUM_CLASS(Condition, std::uint8_t, clean, dirty)

using InvoiceYears = Count<0, 100, 10>;

/// How many days before arrival a stay can be booked.
struct BookingWindow {
    /// The fewest days between booking and arrival.
    int min_days = 0;
    /// The most days between booking and arrival, or null for no limit.
    std::optional<int> max_days;

    bool operator==(const BookingWindow&) const = default;
};
BOOST_DESCRIBE_STRUCT(BookingWindow, (), (min_days, max_days))

/// The room type, plan, extra or tax with that code, or null.
template <class Range>
auto find_by_code(const Range& all, std::string_view code) -> const std::ranges::range_value_t<Range>* {
    const auto found = std::ranges::find_if(all, [&](const auto& each) { return each.code == code; });
    return found != all.end() ? &*found : nullptr;
}

struct LodgingDetails {
    /// The tourist spot that it is in.
    SpotId spot_id;
    /// The name that travellers see.
    std::string name;
    /// What travellers read about it. An open lodging needs one.
    std::string description;
    /// Its class, from 1 to 5. It may be null while the lodging is closed.
    std::optional<int> stars;
    /// Its street address. An open lodging needs one.
    std::string address;
    /// The URLs of its pictures, the main one first. An open lodging needs one.
    std::vector<std::string> images;
    /// The number that guests call.
    std::string phone;
    /// A text for guests who have booked, such as a door code. Only they and staff see it.
    std::string confirmation_message;
    /// The ISO 4217 code of the currency that its prices are in.
    Currency currency;
    /// Its IANA time zone, which decides when its days begin.
    TimeZone time_zone;
    /// Its id in a system of yours, by which imports find it, or null.
    std::optional<std::string> reference;
    /// Whether travellers can see and book it.
    bool open = false;
    /// How long a hold keeps its rooms.
    int hold_seconds = 15 * 60;
    /// What cancelling costs. A reservation keeps the policy that it was booked under.
    CancellationPolicy cancellation_policy;
    /// How far ahead of arrival it takes bookings.
    BookingWindow booking_window;
    /// The kinds of room that it sells.
    std::vector<RoomType> room_types;
    /// The ISO 3166 code of the country that it is in, or null.
    std::optional<Country> country;
    /// The share of the total to pay in advance, unless a rate plan has its own.
    Defaulted<Percent> deposit_percent;
    /// The plans that it sells besides `base`. Travellers see only the public ones.
    Defaulted<std::vector<RatePlan>> rate_plans;
    /// What it sells with a room.
    Defaulted<std::vector<Extra>> extras;
    /// Its taxes, in the order in which they are worked out.
    Defaulted<std::vector<Tax>> taxes;
    /// Who issues its invoices, or null. Only its staff are shown it.
    std::optional<Seller> seller;
    /// For how many years an invoice keeps its buyer, even if the guest is erased; 10 if not given.
    Defaulted<InvoiceYears> invoice_years;
    /// Degrees north, from -90 to 90, or null. It is given or cleared together with `longitude`.
    std::optional<Latitude> latitude;
    /// Degrees east, from -180 to 180, or null.
    std::optional<Longitude> longitude;
    /// What it offers its guests.
    Defaulted<std::vector<Amenity>> amenities;
    /// From when guests can check in, as HH:MM on its own clock, or null.
    std::optional<ClockTime> check_in_time;
    /// By when guests must check out, as HH:MM on its own clock, or null.
    std::optional<ClockTime> check_out_time;

    [[nodiscard]] std::optional<Coordinates> coordinates() const { return Coordinates::of(latitude, longitude); }
    /// The room type with that code, or null.
    [[nodiscard]] const RoomType* room_type(std::string_view code) const { return find_by_code(room_types, code); }
    /// The room type's name, or its code if the lodging no longer has it.
    [[nodiscard]] std::string room_type_name(const std::string& code) const;
    /// The room type that has a room of that name, or null.
    [[nodiscard]] const RoomType* type_of_room(std::string_view room) const;
    /// The plan with that code, which may be `base`, or null.
    [[nodiscard]] const RatePlan* rate_plan(std::string_view code) const;
    [[nodiscard]] CancellationPolicy policy_under(const RatePlan& plan) const {
        return plan.cancellation_policy.value_or(cancellation_policy);
    }
    /// The names of the fields that must still be filled in before the lodging can open.
    [[nodiscard]] std::vector<std::string> missing() const;

    bool operator==(const LodgingDetails&) const = default;
};
BOOST_DESCRIBE_STRUCT(LodgingDetails, (),
                      (spot_id, name, description, stars, address, images, phone, confirmation_message, currency,
                       time_zone, reference, open, hold_seconds, cancellation_policy, booking_window, room_types,
                       country, deposit_percent, rate_plans, extras, taxes, seller, invoice_years, latitude, longitude,
                       amenities, check_in_time, check_out_time))

const RatePlan& base_plan();

/// Finds the room type with that code or, if there is no code, the lodging's only room type. The pointer is never null.
Result<const RoomType*> choose_room_type(const LodgingDetails& lodging, const std::optional<std::string>& code);

}  // namespace posada

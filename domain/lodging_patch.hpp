#pragma once

#include "domain/bounded.hpp"
#include "domain/lodging.hpp"
#include "domain/pricing/rule_fields.hpp"

namespace posada {

using Units = Count<0, 1'000'000>;
using RoomName = Line<1, 40>;
using RoomNames = List<RoomName, 0, 1000>;

/// One room type in a request. An omitted field keeps its current value in the room type with this code. A new room
/// type must have a price.
/// Its members are as in RoomType.
struct RoomTypeFields {
    RoomCode code;
    std::optional<Name> name;
    Clearable<Units> units;
    Clearable<Count<1, 999>> max_guests;
    std::optional<Money> price;
    std::optional<Pricing> pricing;
    std::optional<RoomNames> room_names;
};
BOOST_DESCRIBE_STRUCT(RoomTypeFields, (), (code, name, units, max_guests, price, pricing, room_names))

/// Its members are as in Seller.
struct SellerFields {
    Name name;
    Line<1, 50> tax_id;
    Text<1, 500> address;

    [[nodiscard]] Seller plain() const { return {.name = name, .tax_id = tax_id, .address = address}; }
};
BOOST_DESCRIBE_STRUCT(SellerFields, (), (name, tax_id, address))

/// Its members are as in BookingWindow.
struct BookingWindowFields {
    std::optional<DaysAhead> min_days;
    Clearable<DaysAhead> max_days;
};
BOOST_DESCRIBE_STRUCT(BookingWindowFields, (), (min_days, max_days))

/// What a new lodging and a patch have in common.
/// Its other members are as in LodgingDetails.
struct LodgingFields {
    std::optional<Text<0, 5000>> description;
    Clearable<Count<1, 5>> stars;
    std::optional<Line<0, 500>> address;
    std::optional<List<ImageUrl, 0, 50>> images;
    std::optional<Line<0, 100>> phone;
    std::optional<Description> confirmation_message;
    std::optional<Currency> currency;
    std::optional<TimeZone> time_zone;
    Clearable<Name> reference;
    std::optional<bool> open;
    std::optional<Count<1, 7 * 24 * 3600>> hold_seconds;
    std::optional<CancellationPolicyFields> cancellation_policy;
    std::optional<BookingWindowFields> booking_window;
    /// Replaces the whole list, so a room type that is left out is removed.
    std::optional<List<RoomTypeFields, 0, 100>> room_types;
    Clearable<KnownCountry> country;
    std::optional<Percent> deposit_percent;
    /// The plans that it sells besides `base`. It replaces the whole list, with every field of each plan.
    std::optional<List<RatePlanFields, 0, max_rules>> rate_plans;
    /// What it sells with a room. It replaces the whole list, with every field of each extra.
    std::optional<List<ExtraFields, 0, max_rules>> extras;
    /// Its taxes, in the order in which they are worked out. It replaces the whole list, with every field of each tax.
    std::optional<List<TaxFields, 0, max_rules>> taxes;
    Clearable<SellerFields> seller;
    std::optional<InvoiceYears> invoice_years;
    Clearable<Latitude> latitude;
    Clearable<Longitude> longitude;
    /// What it offers its guests. It replaces the whole list.
    std::optional<List<Amenity, 0, 50>> amenities;
    Clearable<ClockTime> check_in_time;
    Clearable<ClockTime> check_out_time;

    /// Adds the errors that can be found without looking at the existing lodging.
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(LodgingFields, (),
                      (description, stars, address, images, phone, confirmation_message, currency, time_zone, reference,
                       open, hold_seconds, cancellation_policy, booking_window, room_types, country, deposit_percent,
                       rate_plans, extras, taxes, seller, invoice_years, latitude, longitude, amenities, check_in_time,
                       check_out_time))

/// Its members are as in LodgingDetails.
struct NewLodging : LodgingFields {
    SpotId spot_id;
    Name name;
};
BOOST_DESCRIBE_STRUCT(NewLodging, (LodgingFields), (spot_id, name))

/// Its members are as in LodgingDetails.
struct LodgingPatch : LodgingFields {
    std::optional<SpotId> spot_id;
    std::optional<Name> name;
};
BOOST_DESCRIBE_STRUCT(LodgingPatch, (LodgingFields), (spot_id, name))

/// Builds a new lodging's details. If `open` is not given, the lodging is open when no required field is missing.
Result<LodgingDetails> details_of(const NewLodging& lodging);
Result<LodgingDetails> patched(LodgingDetails details, const LodgingPatch& changes);

}  // namespace posada

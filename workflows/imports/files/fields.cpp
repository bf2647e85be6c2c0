#include "workflows/imports/files/fields.hpp"

#include <array>

namespace posada::importing {
namespace {

constexpr auto lodging_fields = std::to_array<FieldInfo>({
    {Field::id, "id"},
    {Field::reference, "reference"},
    {Field::name, "name"},
    {Field::spot, "spot"},
    {Field::spot_id, "spotId"},
    {Field::spot_description, "spotDescription"},
    {Field::spot_image, "spotImage"},
    {Field::region, "region"},
    {Field::category, "category"},
    {Field::description, "description"},
    {Field::stars, "stars"},
    {Field::address, "address"},
    {Field::images, "images"},
    {Field::phone, "phone"},
    {Field::confirmation_message, "confirmationMessage"},
    {Field::currency, "currency"},
    {Field::time_zone, "timeZone"},
    {Field::open, "open"},
    {Field::hold_seconds, "holdSeconds"},
    {Field::free_days, "freeDays"},
    {Field::fee_percent, "feePercent"},
    {Field::min_days, "minDays"},
    {Field::max_days, "maxDays"},
    {Field::room_types, "roomTypes"},
    {Field::room_type, "roomType"},
    {Field::price, "price"},
    {Field::units, "units"},
    {Field::max_guests, "maxGuests"},
    {Field::pricing, "pricing"},
    {Field::price_rules, "priceRules"},
    {Field::latitude, "latitude"},
    {Field::longitude, "longitude"},
    {Field::lat_lon, "latLon"},
    {Field::lon_lat, "lonLat"},
    {Field::spot_latitude, "spotLatitude"},
    {Field::spot_longitude, "spotLongitude"},
    {Field::amenities, "amenities"},
    {Field::check_in_time, "checkInTime"},
    {Field::check_out_time, "checkOutTime"},
    {Field::revision, "posadaRevision"},
});

constexpr auto reservation_fields = std::to_array<FieldInfo>({
    {Field::reference, "reference"},  {Field::lodging, "lodging"},         {Field::room_type, "roomType"},
    {Field::rooms, "rooms"},          {Field::check_in, "checkIn"},        {Field::check_out, "checkOut"},
    {Field::nights, "nights"},        {Field::adults, "adults"},           {Field::children, "children"},
    {Field::babies, "babies"},        {Field::retirees, "retirees"},       {Field::total, "total"},
    {Field::currency, "currency"},    {Field::status, "status"},           {Field::cancelled, "cancelled"},
    {Field::booked_at, "bookedAt"},   {Field::status_at, "statusAt"},      {Field::first_name, "firstName"},
    {Field::last_name, "lastName"},   {Field::guest_name, "guestName"},    {Field::email, "email"},
    {Field::entry_type, "entryType"}, {Field::revision, "posadaRevision"},
});

}  // namespace

std::span<const FieldInfo> fields_of(Kind kind) {
    if (kind == Kind::lodgings) return lodging_fields;
    return reservation_fields;
}

std::string_view name_of(Field field) {
    for (const auto kind : {Kind::lodgings, Kind::reservations}) {
        for (const auto& info : fields_of(kind)) {
            if (info.field == field) return info.name;
        }
    }
    return {};
}

}  // namespace posada::importing

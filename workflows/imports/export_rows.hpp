#pragma once

#include "queries/records.hpp"
#include "workflows/imports/files/revision.hpp"

// The rows of an export. Their fields have the same names as an import's, so that an export imports back unchanged.
namespace posada::workflows {

/// Its other members are as in LodgingIdentity, LodgingDetails, CancellationPolicy and BookingWindow.
struct LodgingExport {
    LodgingId id;
    std::optional<std::string> reference;
    std::string name;
    SpotId spot_id;
    /// The spot's name.
    std::string spot;
    /// The name of the spot's region.
    std::string region;
    /// The names of the spot's categories.
    std::vector<std::string> categories;
    std::string description;
    std::optional<int> stars;
    std::string address;
    std::vector<std::string> images;
    std::string phone;
    std::string confirmation_message;
    Currency currency;
    TimeZone time_zone;
    bool open = false;
    int hold_seconds = 0;
    int free_days = 0;
    int fee_percent = 0;
    int min_days = 0;
    std::optional<int> max_days;
    std::vector<RoomType> room_types;
    /// Leave it as it is. With it, an import takes only what was edited in the file.
    importing::Revision posada_revision;
    /// Its `country`, `deposit_percent`, `rate_plans`, `extras` and `taxes`, and any `seller` and `invoice_years`,
    /// as the text of a JSON object, or null.
    std::optional<std::string> price_rules;
    std::optional<Latitude> latitude;
    std::optional<Longitude> longitude;
    std::vector<Amenity> amenities;
    std::optional<ClockTime> check_in_time;
    std::optional<ClockTime> check_out_time;
};
BOOST_DESCRIBE_STRUCT(LodgingExport, (),
                      (id, reference, name, spot_id, spot, region, categories, description, stars, address, images,
                       phone, confirmation_message, currency, time_zone, open, hold_seconds, free_days, fee_percent,
                       min_days, max_days, room_types, posada_revision, price_rules, latitude, longitude, amenities,
                       check_in_time, check_out_time))

/// Its other members are as in Reservation, PriceView, Stay, Party, Contact and LodgingExport.
struct ReservationExport {
    /// The imported reference, or the reservation's id if it was not imported.
    std::string reference;
    /// The lodging's id.
    LodgingId lodging;
    std::string room_type;
    int rooms = 1;
    Date check_in;
    Date check_out;
    int adults = 0;
    int children = 0;
    int babies = 0;
    int retirees = 0;
    Money total;
    Currency currency;
    Status status = Status::created;
    /// When it was booked.
    Instant booked_at;
    /// When it took its status.
    Instant status_at;
    std::optional<std::string> first_name;
    std::optional<std::string> last_name;
    std::optional<std::string> email;
    importing::Revision posada_revision;
    /// The rate plan's code. An import does not read it, nor the three after it.
    std::string rate_plan;
    /// The part of the total that is for extras, net of tax.
    Money extras;
    /// The part of the total that is tax.
    Money taxes;
    std::optional<GroupId> group_id;
};
BOOST_DESCRIBE_STRUCT(ReservationExport, (),
                      (reference, lodging, room_type, rooms, check_in, check_out, adults, children, babies, retirees,
                       total, currency, status, booked_at, status_at, first_name, last_name, email, posada_revision,
                       rate_plan, extras, taxes, group_id))

/// Builds the lodgings' export rows, adding the names of their spots, regions and categories.
class LodgingExporter {
public:
    explicit LodgingExporter(const queries::WholeCatalogue& catalogue);
    [[nodiscard]] LodgingExport row_of(const queries::LodgingRecord& record) const;

private:
    struct SpotNames {
        std::string spot;
        std::string region;
        std::vector<std::string> categories;
    };
    std::map<SpotId, SpotNames> spots_;
};

ReservationExport export_row_of(const queries::ReservationRecord& record);

}  // namespace posada::workflows

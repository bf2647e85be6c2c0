#pragma once

#include <functional>

#include "domain/reservation.hpp"
#include "queries/catalogue.hpp"
#include "queries/reservations.hpp"

// The records that imports match their rows against, and that exports write.
namespace posada::queries {

struct FormerSpot {
    SpotId id;
    std::string name;
    RegionId region_id;
};
BOOST_DESCRIBE_STRUCT(FormerSpot, (), (id, name, region_id))

struct WholeCatalogue {
    /// This includes removed regions.
    std::vector<Region> regions;
    std::vector<Category> categories;
    /// This includes retired spots.
    std::vector<Spot> spots;
    /// The names and regions that spots had before an edit, newest first.
    std::vector<FormerSpot> former_spots;
};
WholeCatalogue whole_catalogue(pg::Connection& db);

struct LodgingRecord {
    LodgingId id;
    LodgingDetails details;
    Version version;
};
BOOST_DESCRIBE_STRUCT(LodgingRecord, (), (id, details, version))

/// The ids are ordered by the lodging's name. Deleted lodgings are left out.
std::vector<LodgingId> lodging_ids(pg::Connection& db, const LodgingAccess& lodging_access, std::optional<SpotId> spot);
std::vector<LodgingId> deleted_lodging_ids(pg::Connection& db);
/// The records are in the order of `ids`.
std::vector<LodgingRecord> lodging_records(pg::Connection& db, const std::vector<LodgingId>& ids);

/// A version of a lodging that an import made.
struct ImportedEdition {
    /// It is empty if the import registered the lodging.
    std::optional<LodgingDetails> before;
    LodgingDetails after;
};
BOOST_DESCRIBE_STRUCT(ImportedEdition, (), (before, after))

/// They are in order, oldest first.
std::vector<ImportedEdition> imported_editions(pg::Connection& db, LodgingId id);
/// Calls `visit` with every version of the lodging, newest first.
void for_each_edition(pg::Connection& db, LodgingId id, const std::function<void(const LodgingDetails&)>& visit);
std::optional<LodgingDetails> edition_of(pg::Connection& db, LodgingId id, Version version);

/// The state of a reservation, without its nights or its history.
struct ReservationRecord : Party {
    ReservationId id;
    LodgingId lodging_id;
    std::string room_type;
    int rooms = 1;
    Date check_in;
    Date check_out;
    Currency currency;
    Money total;
    Status status = Status::created;
    std::optional<std::string> reference;
    Instant booked_at;
    Instant status_at;
    Version version;
    /// True if an edited export has changed it, or the guest or staff have corrected its contact.
    bool edited_in_posada = false;
    /// The vault says that the guest was erased. A restored log may not.
    bool is_erased = false;
    std::optional<std::string> rate_plan;
    Money extras;
    Money taxes;
    std::optional<GroupId> group_id;

    /// This is not read as a column. It is empty if the contact is missing, was erased or was not requested.
    std::optional<Contact> contact;
};
BOOST_DESCRIBE_STRUCT(ReservationRecord, (Party),
                      (id, lodging_id, room_type, rooms, check_in, check_out, currency, total, status, reference,
                       booked_at, status_at, version, edited_in_posada, is_erased, rate_plan, extras, taxes, group_id))

/// Returns every matching id in order of check-in, ignoring the filter's paging. Reservations of deleted lodgings are
/// left out.
std::vector<ReservationId> reservation_ids(pg::Connection& db, const ReservationFilter& filter,
                                           const LodgingAccess& lodging_access);
/// The records are in the order of `ids`. An unknown id is skipped.
std::vector<ReservationRecord> reservation_records(pg::Connection& db, const std::vector<ReservationId>& ids,
                                                   bool with_contacts, Version version = latest);

/// The guest's details without the changes that edited exports, the guest and staff have made.
Contact contact_as_imported(pg::Connection& db, ReservationId id);

struct NightUse {
    Date night;
    /// The rooms sold plus the rooms blocked.
    std::int64_t taken = 0;
    /// The number of rooms, if the calendar sets it for this night.
    std::optional<int> units;
};
BOOST_DESCRIBE_STRUCT(NightUse, (), (night, taken, units))

/// Returns the nights from `first` to `last` on which anything is sold, blocked or set.
std::vector<NightUse> night_use(pg::Connection& db, LodgingId lodging, const std::string& room_type, Date first,
                                Date last);

}  // namespace posada::queries

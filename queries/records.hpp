#pragma once

#include "domain/reservation.hpp"
#include "queries/catalogue.hpp"
#include "queries/reservations.hpp"

// What imports match their rows against, and what exports write.
namespace posada::queries {

struct WholeCatalogue {
    std::vector<Region> regions;
    std::vector<Category> categories;
    /// Retired ones too.
    std::vector<Spot> spots;
};
WholeCatalogue whole_catalogue(pg::Connection& db);

struct LodgingRecord {
    LodgingId id;
    LodgingDetails details;
};
BOOST_DESCRIBE_STRUCT(LodgingRecord, (), (id, details))

/// By name. Deleted ones are left out.
std::vector<LodgingId> lodging_ids(pg::Connection& db, const LodgingAccess& lodging_access, std::optional<SpotId> spot);
std::vector<LodgingId> deleted_lodging_ids(pg::Connection& db);
/// In the order given.
std::vector<LodgingRecord> lodging_records(pg::Connection& db, const std::vector<LodgingId>& ids);

/// A reservation as it stands, without its nights and its history.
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

    /// Not a column. Empty if there is none, it was erased, or it was not asked for.
    std::optional<Contact> contact;
};
BOOST_DESCRIBE_STRUCT(ReservationRecord, (Party),
                      (id, lodging_id, room_type, rooms, check_in, check_out, currency, total, status, reference,
                       booked_at, status_at))

/// By check-in, whatever the filter's page. Those of deleted lodgings are left out.
std::vector<ReservationId> reservation_ids(pg::Connection& db, const ReservationFilter& filter,
                                           const LodgingAccess& lodging_access);
/// In the order given; an id that names none is left out.
std::vector<ReservationRecord> reservation_records(pg::Connection& db, const std::vector<ReservationId>& ids,
                                                   bool with_contacts);

struct NightUse {
    Date night;
    /// Sold and blocked.
    int taken = 0;
    /// If the calendar sets them.
    std::optional<int> units;
};
BOOST_DESCRIBE_STRUCT(NightUse, (), (night, taken, units))

/// Those nights from `first` to `last` on which anything was ever sold, blocked or set.
std::vector<NightUse> night_use(pg::Connection& db, LodgingId lodging, const std::string& room_type, Date first,
                                Date last);

}  // namespace posada::queries

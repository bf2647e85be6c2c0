#pragma once

#include <limits>

#include "queries/filters.hpp"
#include "queries/reservation_view.hpp"

namespace posada::queries {

constexpr Version latest = Version::max();

Result<Reservation> find_reservation(pg::Connection& db, ReservationId id, Version version = latest);
/// The reservations are in the order of `ids`. An unknown id is skipped.
std::vector<Reservation> find_reservations(pg::Connection& db, const std::vector<ReservationId>& ids,
                                           Version version = latest);
Result<LodgingId> lodging_of_reservation(pg::Connection& db, ReservationId id);

struct ReservationFilter : Paging {
    /// Only the reservations of the lodging with this id.
    std::optional<LodgingId> lodging;
    /// Only those with one of these statuses.
    std::optional<List<Status, 1, 8>> status;
    /// Only the stays with a night on or after this day.
    std::optional<Date> from;
    /// Only the stays with a night on or before this day.
    std::optional<Date> to;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(ReservationFilter, (Paging), (lodging, status, from, to))

/// Lists the reservations in order of check-in.
Page<Reservation> list_reservations(pg::Connection& db, const ReservationFilter& filter,
                                    const LodgingAccess& lodging_access);

}  // namespace posada::queries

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
/// They are in the order in which they were booked.
std::vector<ReservationId> members_of(pg::Connection& db, GroupId group);
/// That version of a reservation, and the others of its group that the same command confirmed, as they were then. They
/// are in the order in which they were booked.
std::vector<Reservation> confirmed_together(pg::Connection& db, const Reservation& reservation);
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
    /// Only those of the group with this id.
    std::optional<GroupId> group;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(ReservationFilter, (Paging), (lodging, status, from, to, group))

/// Lists the reservations in order of check-in.
Page<Reservation> list_reservations(pg::Connection& db, const ReservationFilter& filter,
                                    const LodgingAccess& lodging_access);

}  // namespace posada::queries

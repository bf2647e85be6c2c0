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

/// A reservation's terms at one version.
struct BookingVersion {
    Version version;
    Instant at;
    Booking booking;
};

/// Oldest first. It is empty if there is no such reservation.
std::vector<BookingVersion> booking_versions(pg::Connection& db, ReservationId id);

BOOST_DEFINE_FIXED_ENUM_CLASS(ReservationOrder, std::uint8_t, check_in, check_in_desc, check_out, newest)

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
    /// Only those whose guest is expected, in house, or departed.
    std::optional<Presence> presence;
    /// The starts of words of the guest's name, their e-mail address, six or more of their phone's last digits, the
    /// reference or the code. Case and accents are ignored. An erased guest is not found.
    std::optional<Line<0, 254>> q;
    /// By day of arrival, which is the default; the same backwards; by day of departure; or the latest booked first.
    std::optional<ReservationOrder> sort;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(ReservationFilter, (Paging), (lodging, status, from, to, group, presence, q, sort))

/// A filter's `q`, as the index of guests knows it.
struct GuestSearch {
    /// A tsquery.
    std::string words;
    /// The reservation that it is the code of.
    std::optional<ReservationId> with_code;
};

/// It goes by `search`, and not by the filter's `q`.
Page<Reservation> list_reservations(pg::Connection& db, const ReservationFilter& filter,
                                    const LodgingAccess& lodging_access,
                                    const std::optional<GuestSearch>& search = std::nullopt);

}  // namespace posada::queries

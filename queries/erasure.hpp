#pragma once

#include "queries/filters.hpp"

// Finding whom to erase. Both go through the reservations in order of id, a batch at a time.
namespace posada::queries {

struct ErasureBatch {
    std::vector<ReservationId> found;
    /// Where the next batch starts after. Empty at the end.
    std::optional<ReservationId> next;
};

/// Those that have, or once had, this address, in any case. It opens each contact in turn, because an index of
/// addresses would itself be personal data.
ErasureBatch reservations_under(pg::Connection& db, std::string_view email, const LodgingAccess& lodging_access,
                                ReservationId after);

/// Those that still hold personal data when `days` whole days have passed at the lodging since their check-out day.
ErasureBatch reservations_past(pg::Connection& db, Days days, Instant now, ReservationId after);

}  // namespace posada::queries

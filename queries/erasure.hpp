#pragma once

#include "queries/filters.hpp"

// Queries for the reservations whose personal data is to be erased. The first two scan in order of id, a batch at a
// time.
namespace posada::queries {

struct ErasureBatch {
    std::vector<ReservationId> found;
    /// The id to pass as `after` for the next batch. It is empty after the last batch.
    std::optional<ReservationId> next;
};

/// Finds the reservations that have, or once had, this e-mail address, ignoring case. It decrypts each contact in turn,
/// because the index of guests has only current addresses.
ErasureBatch reservations_under(pg::Connection& db, std::string_view email, const LodgingAccess& lodging_access,
                                ReservationId after);

/// Finds the reservations that still hold personal data `days` whole days after their check-out day, in the lodging's
/// time zone.
ErasureBatch reservations_past(pg::Connection& db, Days days, Instant now, ReservationId after);

/// Finds some of the erased reservations that have an invoice whose buyer need no longer be kept.
std::vector<ReservationId> reservations_with_buyers_to_erase(pg::Connection& db, Instant now);
/// The day from which none of these erased reservations' invoices must keep its buyer. It is empty if none has one.
std::optional<Date> buyers_kept_until(pg::Connection& db, const std::vector<ReservationId>& erased);

/// The reservations whose guest is sealed with a key that the vault lacks, although no erasure deleted it.
std::vector<ReservationId> reservations_with_lost_guests(pg::Connection& db);

}  // namespace posada::queries

#pragma once

#include "domain/forecast/books.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

/// A lodging, as it was known at an instant.
struct Viewpoint {
    LodgingId lodging;
    Instant as_of;
    /// The lodging's date at that instant.
    Date today;
};

/// Fails if the lodging has never existed.
Result<Viewpoint> viewpoint_of(pg::Connection& db, LodgingId lodging, Instant as_of);

/// Reads the books of the nights in `periods`. Each of their days ends at the time of day of `as_of`, so that this
/// morning's books are compared with those of earlier mornings.
forecast::Books read_past_books(pg::Connection& db, const Viewpoint& view, const std::vector<Stay>& periods);

}  // namespace posada::queries

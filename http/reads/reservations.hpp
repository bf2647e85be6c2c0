#pragma once

#include "http/call.hpp"
#include "queries/reservations.hpp"

namespace posada::http {

/// Adds the reservation's code if the caller authenticated with that code.
queries::Reservation shown_to(const Call& call, queries::Reservation reservation);

}  // namespace posada::http

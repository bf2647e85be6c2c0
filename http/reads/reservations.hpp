#pragma once

#include "http/call.hpp"
#include "queries/reservations.hpp"

namespace posada::http {

/// With its code, if that is how the caller came in.
queries::Reservation shown_to(const Call& call, queries::Reservation reservation);

}  // namespace posada::http

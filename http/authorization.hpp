#pragma once

#include "http/route.hpp"

namespace posada::http {

/// Finds out who is calling, sets `call.caller`, and refuses unless the route is for them.
Result<> authorize(Call& call, const Route& route);

/// The reservation that a code opens. A wrong code counts against the client's address.
Result<ReservationId> redeem_code(Call& call, std::string_view code);

/// Refuses a manager who does not run that lodging.
Result<> check_lodging_access(const Call& call, LodgingId lodging);

}  // namespace posada::http

#pragma once

#include "http/route.hpp"

namespace posada::http {

/// What a request's credential looks like, before it has been checked.
enum class Claim : std::uint8_t { none, staff, other };
Claim claim_of(const Request& request, const Route& route);

/// Identifies the caller, sets `call.caller`, and refuses the request unless that caller may use the route.
Result<> authorize(Call& call, const Route& route);

/// Returns the reservation that a code belongs to. A wrong code counts against the rate limit of the client's address.
Result<ReservationId> redeem_code(Call& call, std::string_view code);

/// Refuses the request unless the caller has access to the lodging. A manager has access only to their own.
Result<> check_lodging_access(const Call& call, LodgingId lodging);

/// The request's account or API key, if that is known without asking the database.
std::optional<vault::Staff> known_staff(Services& services, const Request& request, const Route& route);

}  // namespace posada::http

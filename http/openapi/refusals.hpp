#pragma once

#include <set>

#include "http/route.hpp"

namespace posada::http {

/// The codes that a route can refuse with: its own `refusals`, and those that follow from its path, input and access.
/// Failures of the server, which any route can have, are left out.
std::set<Code> refusals_of(const Route& route);

/// What a code means, and what a client can do about it.
std::string_view meaning_of(Code code);

}  // namespace posada::http

#pragma once

#include <span>

#include "infra/network.hpp"

namespace posada::outbound {

/// Whether a user-supplied URL may lead to this address. The address must be public, or in an allowed network.
bool may_reach(const IpAddress& address, std::span<const Network> allowed);

/// The error message for a refused address, for the user who supplied the URL.
std::string refusal_of(const IpAddress& address);

}  // namespace posada::outbound

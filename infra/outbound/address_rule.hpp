#pragma once

#include <span>

#include "infra/network.hpp"

namespace posada::outbound {

/// Whether a URL that a user gave may lead to this address: it is public, or in a network that the operator allows.
bool may_reach(const IpAddress& address, std::span<const Network> allowed);

/// Why not, for whoever gave the URL.
std::string refusal_of(const IpAddress& address);

}  // namespace posada::outbound

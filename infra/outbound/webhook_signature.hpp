#pragma once

#include <span>

#include "domain/time.hpp"

// The symmetric scheme of the Standard Webhooks specification.
namespace posada::outbound {

/// Generates a secret: `whsec_` followed by 32 random bytes in Base64.
std::string new_webhook_secret();

/// The header lines `webhook-id`, `webhook-timestamp` and `webhook-signature`, with a signature for each secret.
std::vector<std::string> signed_headers(std::span<const std::string> secrets, std::string_view id, Instant now,
                                        std::string_view body);

}  // namespace posada::outbound

#pragma once

#include <span>

#include "domain/problem.hpp"
#include "infra/network.hpp"

namespace posada::outbound {

/// An absolute http or https URL that Posada is to call. It may hold a secret, so it is never logged.
struct WebUrl : std::string {
    /// Reads `webcal:`, which calendar sites hand out, as `https:`.
    static Parsed<WebUrl> parse(std::string_view text);
    static TextShape shape() { return {.example = "https://example.com/path", .min_length = 1, .max_length = 2000}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};

/// Refuses at once, as a fault of the field `url`, a host that is spelled as an address out of bounds. This is a
/// courtesy: the guard is in WebClient, since a name can resolve differently each time.
Result<> check_spelled_address(const WebUrl& url, std::span<const Network> allowed);

}  // namespace posada::outbound

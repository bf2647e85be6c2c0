#pragma once

#include <span>

#include "domain/problem.hpp"
#include "infra/network.hpp"

namespace posada::outbound {

/// An absolute http or https URL that Posada will call. It may contain a secret, so it is never logged.
struct WebUrl : std::string {
    /// Also accepts `webcal:` URLs, which calendar sites hand out, and converts them to `https:`.
    static Parsed<WebUrl> parse(std::string_view text);
    static TextShape shape() { return {.example = "https://example.com/path", .min_length = 1, .max_length = 2000}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};

/// Fails with an error in the field `url` if the host is a literal IP address that `may_reach` refuses. This only gives
/// early feedback. The real check is in WebClient, since a host name can resolve differently each time.
Result<> check_literal_address(const WebUrl& url, std::span<const Network> allowed);

/// The text as a value in a query string or a form.
std::string url_escaped(std::string_view text);

}  // namespace posada::outbound

#include "http/cors.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::http {
namespace {

bool is_local_origin(std::string_view origin) {
    for (const std::string_view scheme : {"http://", "https://"}) {
        if (!origin.starts_with(scheme)) continue;
        auto host = origin.substr(scheme.size());
        const auto colon = host.rfind(':');
        if (colon != std::string_view::npos && parse_integer<int>(host.substr(colon + 1))) host = host.substr(0, colon);
        return host == "localhost" || host == "127.0.0.1" || host == "[::1]";
    }
    return false;
}

bool allows(std::string_view allowed, std::string_view origin) {
    if (allowed.ends_with('/')) allowed.remove_suffix(1);
    return allowed == "*" || (allowed == "localhost" && is_local_origin(origin)) || ascii_lower(allowed) == origin;
}

}  // namespace

bool is_preflight(const Request& request) {
    return request.method == "OPTIONS" && request.headers.find("Access-Control-Request-Method");
}

void add_cors_headers(const Request& request, std::span<const std::string> allowed_origins, Response& response) {
    auto& headers = response.headers;
    headers.emplace_back("Vary", "Origin");
    const auto origin = request.headers.find("Origin");
    if (!origin || std::ranges::none_of(allowed_origins, [&](const auto& each) { return allows(each, *origin); }))
        return;

    headers.emplace_back("Access-Control-Allow-Origin", *origin);
    if (!is_preflight(request)) {
        headers.emplace_back("Access-Control-Expose-Headers",
                             "Content-Disposition, ETag, Location, Posada-Invoices-Kept-Until, Posada-Position, "
                             "Retry-After, X-Request-Id");
        return;
    }
    headers.emplace_back("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
    headers.emplace_back("Access-Control-Max-Age", "600");
    if (const auto asked = request.headers.find("Access-Control-Request-Headers")) {
        headers.emplace_back("Access-Control-Allow-Headers", *asked);
    }
}

}  // namespace posada::http

#include "http/route.hpp"

#include <strings.h>

#include <algorithm>
#include <ranges>

#include "domain/unicode.hpp"
#include "http/problem_response.hpp"

namespace posada::http {
namespace {

/// A browser sends these credentials by itself, once a proxy in front of Posada has asked for them.
bool is_for_a_proxy(std::string_view authorization) {
    const auto scheme = ascii_lower(authorization.substr(0, authorization.find(' ')));
    return scheme == "basic" || scheme == "digest" || scheme == "negotiate" || scheme == "ntlm";
}

Result<std::optional<std::string>> bearer_token(const Request& request, const RouteOptions& /*options*/) {
    constexpr std::string_view scheme = "bearer ";
    const auto header = request.headers.find("Authorization");
    if (!header) return std::nullopt;
    if (is_for_a_proxy(*header)) return std::nullopt;
    if (ascii_lower(header->substr(0, scheme.size())) != scheme) {
        return refuse(Code::unauthenticated,
                      "Authorization must be Bearer and a token, an API key or a reservation code.");
    }
    return std::string(trim(std::string_view(*header).substr(scheme.size())));
}

bool is_placeholder(const std::string& segment) {
    return segment.starts_with('{');
}

bool has_path(const Route& route, std::span<const std::string> segments) {
    const bool loose = route.dialect->loose_paths;
    if (loose && !segments.empty() && segments.back().empty()) segments = segments.first(segments.size() - 1);
    const auto fits = [&](const std::string& wanted, const std::string& given) {
        if (is_placeholder(wanted)) return !given.empty();
        if (wanted.size() != given.size()) return false;
        return loose ? ::strcasecmp(wanted.c_str(), given.c_str()) == 0 : wanted == given;
    };
    // Compare from the end, because that is where paths differ.
    return std::ranges::equal(std::views::reverse(route.segments), std::views::reverse(segments), fits);
}

auto placeholders_in(const Route* route) {
    return std::ranges::count_if(route->segments, is_placeholder);
}

}  // namespace

const Dialect& native_dialect() {
    static const Dialect dialect{.credential = bearer_token, .render = [](const Problem& problem, const Request&) {
                                     return problem_response(problem, status_of(problem.code));
                                 }};
    return dialect;
}

Match match_route(std::span<const Route> routes, std::string_view method, const Target& target) {
    Match match;
    for (const auto& route : routes) {
        if (has_path(route, target.segments)) match.at_path.push_back(&route);
    }
    if (match.at_path.empty()) return match;
    const auto fewest = placeholders_in(std::ranges::min(match.at_path, {}, placeholders_in));
    std::erase_if(match.at_path, [&](const Route* route) { return placeholders_in(route) > fewest; });

    const auto found = std::ranges::find(match.at_path, method == "HEAD" ? "GET" : method, &Route::method);
    if (found == match.at_path.end()) return match;
    match.route = *found;
    for (std::size_t i = 0; i < match.route->segments.size(); ++i) {
        const auto& segment = match.route->segments[i];
        if (is_placeholder(segment))
            match.values[std::string_view(segment).substr(1, segment.size() - 2)] = target.segments[i];
    }
    return match;
}

}  // namespace posada::http

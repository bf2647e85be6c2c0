#include "http/route_group.hpp"

#include "domain/unicode.hpp"

namespace posada::http {

Route& RouteGroup::add_bare(std::string_view method, std::string_view path, RouteOptions options) {
    if (options.status == 0) options.status = method == "POST" ? 201 : 200;
    if (!options.lane) options.lane = method == "GET" ? Lane::reads : Lane::writes;
    Route route{.method = method,
                .path = std::string(prefix_).append(path),
                .options = std::move(options),
                .dialect = &dialect_};
    if (route.path != "/") {
        for (const auto segment : split(std::string_view(route.path).substr(1), '/'))
            route.segments.emplace_back(segment);
    }
    return table_.emplace_back(std::move(route));
}

void RouteGroup::add_resource_headers(NonBlockingCall& call, int status, Uuid id, Version version) {
    call.response_headers.emplace_back("ETag", fmt::format("\"{}\"", version));
    if (status == 201) {
        call.response_headers.emplace_back("Location",
                                           fmt::format("/{}/{}", fmt::join(call.target.segments, "/"), id.text()));
    }
}

}  // namespace posada::http

#pragma once

#include "domain/json/schema.hpp"
#include "http/next.hpp"
#include "http/server.hpp"

namespace posada::http {

/// Each has its own workers and queue, so that slow work of one kind cannot starve another.
enum class Lane : std::uint8_t { reads, writes, passwords };

/// What a route says about itself.
struct RouteOptions {
    std::string_view summary;
    Access access;
    /// A request body, as JSON.
    std::string_view example;
    /// If not the usual one: 201 for POST, 204 with nothing to answer, otherwise 200.
    int status = 0;
    /// If not the usual one: `reads` for GET, otherwise `writes`.
    std::optional<Lane> lane;
    bool takes_metrics_token = false;
    /// It changes the vault and not the log, so the vault keeps its answers for Idempotency-Key.
    bool writes_vault = false;

    // For a handler that takes the request's body as it is, or returns a Response of its own: their media types.
    std::vector<std::string_view> accepts;
    std::vector<std::string_view> produces;
    std::size_t max_body = BodyPolicy::default_limit;
    bool spool_body = false;
};

/// How a family of routes spells what is not in their handlers.
struct Dialect {
    /// Paths match in any case, and may end in a slash.
    bool loose_paths = false;
    /// How a token that nobody has is refused.
    Code unknown_token = Code::unauthenticated;
    /// For clients that go on sending a token after it has ended.
    bool open_routes_ignore_bad_tokens = false;
    /// The bearer token, if the request has one.
    Result<std::optional<std::string>> (*credential)(const Request&, const RouteOptions&) = nullptr;
    Response (*render)(const Problem&, const Request&) = nullptr;
};

/// Bearer tokens and problem+json.
const Dialect& native_dialect();

struct Route {
    std::string_view method;
    std::string path;
    RouteOptions options;
    const Dialect* dialect = &native_dialect();
    // A route has one of these two. `handle` runs on a worker; `start` may run on the I/O thread.
    std::function<Result<Response>(Call&)> handle;
    std::function<Result<Next<Response>>(NonBlockingCall&)> start;

    // For the OpenAPI document; each may be null.
    std::vector<json::Schemas::Field> (*query_fields)(json::Schemas&) = nullptr;
    json::Value (*body_schema)(json::Schemas&) = nullptr;
    json::Value (*answer_schema)(json::Schemas&) = nullptr;

    /// `path` between its slashes.
    std::vector<std::string> segments;
};

struct Match {
    /// Null if no route has both the path and the method.
    const Route* route = nullptr;
    PathValues values;
    /// The routes that have the path.
    std::vector<const Route*> at_path;
};

/// A literal segment wins over a `{name}`.
Match match_route(std::span<const Route> routes, std::string_view method, const Target& target);

}  // namespace posada::http

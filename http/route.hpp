#pragma once

#include "domain/json/schema.hpp"
#include "http/next.hpp"
#include "http/server.hpp"

namespace posada::http {

/// Each lane has its own workers and queue, so that slow work of one kind cannot starve another. Reads
/// have two sets of them: one for staff, and one for the public.
enum class Lane : std::uint8_t { reads, writes, passwords, probes, payments };

/// A route's settings and documentation.
struct RouteOptions {
    std::string_view summary;
    Access access;
    /// The codes that only some routes refuse with. See `refusals_of` for the others.
    std::vector<Code> refusals;
    /// An example request body, as JSON. Each "ID" in it becomes the id that the examples give to that thing.
    std::string_view example;
    /// The status of a success. The default is 204 if there is no output, 201 for POST, and otherwise 200.
    int status = 0;
    /// The default is `reads` for GET, and otherwise `writes`.
    std::optional<Lane> lane;
    bool takes_metrics_token = false;
    /// True if the route changes the vault and not the log. Its responses are then stored in the vault, for retries
    /// with the same Idempotency-Key.
    bool writes_vault = false;

    // The media types of a handler that takes the raw request body, or that builds its own Response.
    std::vector<std::string_view> accepts;
    std::vector<std::string_view> produces;
    std::size_t max_body = BodyPolicy::default_limit;
    bool spool_body = false;
};

/// The conventions that a family of routes shares: how paths match, how tokens are sent and how errors are written.
struct Dialect {
    /// If true, paths are case-insensitive and may end in a slash.
    bool loose_paths = false;
    /// The error for an unknown token.
    Code unknown_token = Code::unauthenticated;
    /// This is for clients that keep sending a token after it has expired.
    bool open_routes_ignore_bad_tokens = false;
    /// Returns the request's token, if it has one.
    Result<std::optional<std::string>> (*credential)(const Request&, const RouteOptions&) = nullptr;
    Response (*render)(const Problem&, const Request&) = nullptr;
};

/// The dialect of /api/v1: bearer tokens and problem+json.
const Dialect& native_dialect();

struct Route {
    std::string_view method;
    std::string path;
    RouteOptions options;
    const Dialect* dialect = &native_dialect();
    // A route has one of these two. `handle` runs on a worker; `start` may run on the I/O thread.
    std::function<Result<Response>(Call&)> handle;
    std::function<Result<Next<Response>>(NonBlockingCall&)> start;

    // These feed the OpenAPI document. Each may be null.
    std::vector<json::Schemas::Field> (*query_fields)(json::Schemas&) = nullptr;
    json::Value (*body_schema)(json::Schemas&) = nullptr;
    json::Value (*response_schema)(json::Schemas&) = nullptr;
    bool requires_body = true;

    /// `path`, split at its slashes.
    std::vector<std::string> segments;

    [[nodiscard]] bool takes_if_match() const { return method != "GET" && path.contains('{') && !options.writes_vault; }
};

struct Match {
    /// It is null if no route matches both the path and the method.
    const Route* route = nullptr;
    PathValues values;
    /// The routes that match the path, whatever their method.
    std::vector<const Route*> at_path;
};

/// Finds the route for a request. A literal segment takes precedence over a `{name}`.
Match match_route(std::span<const Route> routes, std::string_view method, const Target& target);

}  // namespace posada::http

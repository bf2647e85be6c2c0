#pragma once

#include "cli/command_line.hpp"
#include "domain/json/value.hpp"
#include "http/message.hpp"

namespace posada::cli {

using Query = std::vector<std::pair<std::string, std::string>>;

/// Returns `path?name=value&…`, with the names and values escaped.
std::string with_query(std::string_view path, const Query& query);

struct ClientRequest {
    std::string method = "GET";
    /// The path from the server's root, with any query string.
    std::string target;
    http::Headers headers;
    std::string body;
    /// If set, this file is sent instead of `body`, from its current position to its end.
    std::FILE* upload = nullptr;
    /// If set, this receives a successful response's body piece by piece, with no timeout. It returns false to stop.
    std::function<bool(std::string_view)> receive;
};

struct Reply {
    int status = 0;
    http::Headers headers;
    std::string body;

    /// Parses the body, giving null if there is none. For an error response it returns the problem that it reports.
    [[nodiscard]] Result<json::Value> json() const;
};

/// Talks to a running Posada over one connection.
class ApiClient {
public:
    ApiClient(std::string url, std::string token);
    /// Takes the URL and the token from the options in `client_options`.
    explicit ApiClient(const Arguments& arguments);

    /// Fails only if there was no response at all.
    Result<Reply> send(const ClientRequest& request);
    /// `path` is relative to /api/v1.
    Result<json::Value> get(std::string_view path, const Query& query = {});
    /// Sends a write, and retries it a few times with the same Idempotency-Key if the response is a 503 or is lost.
    Result<json::Value> write(std::string_view method, std::string_view path, const json::Value& body);

private:
    std::string url_;
    std::string token_;
    std::unique_ptr<void, void (*)(void*)> curl_;
};

/// The subcommand's own options, followed by `--url`, `--token` and `--json`.
std::vector<Option> client_options(std::vector<Option> own);

}  // namespace posada::cli

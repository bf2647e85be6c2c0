#pragma once

#include "cli/command_line.hpp"
#include "domain/json/value.hpp"
#include "http/message.hpp"

namespace posada::cli {

using Query = std::vector<std::pair<std::string, std::string>>;

/// `path?name=value&…`, escaped.
std::string with_query(std::string_view path, const Query& query);

struct ClientRequest {
    std::string method = "GET";
    /// From the server's root, with any query.
    std::string target;
    http::Headers headers;
    std::string body;
    /// Instead of `body`: a file to send from where it stands to its end.
    std::FILE* upload = nullptr;
    /// If set, it gets the body of a success piece by piece, with no time limit. It returns false to stop.
    std::function<bool(std::string_view)> receive;
};

struct Reply {
    int status = 0;
    http::Headers headers;
    std::string body;

    /// Its JSON, which is null if it has no body; or else the problem that it reports.
    [[nodiscard]] Result<json::Value> json() const;
};

/// Talks to a running Posada over one connection.
class ApiClient {
public:
    ApiClient(std::string url, std::string token);
    /// From the options in `client_options`.
    explicit ApiClient(const Arguments& arguments);

    /// Fails only if there was no answer at all.
    Result<Reply> send(const ClientRequest& request);
    /// `path` is under /api/v1.
    Result<json::Value> get(std::string_view path, const Query& query = {});
    /// Repeats the write under one Idempotency-Key, a few times, while the answer is a 503 or is lost.
    Result<json::Value> write(std::string_view method, std::string_view path, const json::Value& body);

private:
    std::string url_;
    std::string token_;
    std::unique_ptr<void, void (*)(void*)> curl_;
};

/// The subcommand's own options, followed by `--url`, `--token` and `--json`.
std::vector<Option> client_options(std::vector<Option> own);

}  // namespace posada::cli

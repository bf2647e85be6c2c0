#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <stop_token>

#include "infra/network.hpp"

namespace posada::outbound {

class Transfer;

/// The operator's settings for outbound requests.
struct Policy {
    std::vector<Network> allowed;
    std::filesystem::path ca_file;
};

struct Limits {
    /// The timeout for the whole request, redirects included.
    std::chrono::milliseconds time{0};
    /// The maximum size of the response body after decompression.
    std::size_t bytes = 0;
};

struct WebResponse {
    int status = 0;
    std::string body;
    std::chrono::seconds retry_after{0};
    /// The header lines, in lower case.
    std::string headers;

    [[nodiscard]] bool succeeded() const { return status >= 200 && status < 300; }
};

/// A response with any status, or the reason that no response arrived.
using WebOutcome = std::expected<WebResponse, std::string>;

/// An HTTP client for user-supplied URLs. Each address is checked with `may_reach` just before connecting, so neither a
/// host name nor a redirect can bypass the check. Use it from one thread at a time.
class WebClient {
public:
    static constexpr long max_redirects = 5;

    explicit WebClient(const Policy& policy, std::stop_token stop = {});
    ~WebClient();

    /// Follows redirects, and fails on a body over the limit.
    WebOutcome get(const std::string& url, Limits limits);
    /// Follows no redirect, and stops reading the response at the size limit. Each header is a whole line.
    WebOutcome post(const std::string& url, const std::vector<std::string>& headers, const std::string& body,
                    Limits limits);
    /// Follows no redirect, and fails on a body over the limit. A GET sends no body.
    WebOutcome send(const std::string& method, const std::string& url, const std::vector<std::string>& headers,
                    const std::string& body, Limits limits);

private:
    enum class Excess : std::uint8_t { fails, is_dropped };
    WebOutcome finish(Limits limits, Excess excess);

    std::vector<Network> allowed_;
    std::unique_ptr<Transfer> transfer_;
};

}  // namespace posada::outbound

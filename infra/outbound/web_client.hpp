#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <stop_token>

#include "infra/network.hpp"

namespace posada::outbound {

class Transfer;

/// What the operator has decided about outbound requests.
struct Policy {
    std::vector<Network> allowed;
    std::filesystem::path ca_file;
};

struct Limits {
    /// For the whole request, redirects included.
    std::chrono::milliseconds time{0};
    /// Of the answer's body, once it is decompressed.
    std::size_t bytes = 0;
};

struct WebAnswer {
    int status = 0;
    std::string body;
    std::chrono::seconds retry_after{0};

    [[nodiscard]] bool succeeded() const { return status >= 200 && status < 300; }
};

/// An answer of any status, or why there is none.
using WebOutcome = std::expected<WebAnswer, std::string>;

/// Calls URLs that users gave. Each address is judged as it is about to be connected to, so neither a name nor a
/// redirect gets round the rule. For one thread at a time.
class WebClient {
public:
    static constexpr long max_redirects = 5;

    explicit WebClient(const Policy& policy, std::stop_token stop = {});
    ~WebClient();

    /// Follows redirects, and fails on a body over the limit.
    WebOutcome get(const std::string& url, Limits limits);
    /// Follows no redirect, and stops reading the answer at the limit. Each header is a whole line.
    WebOutcome post(const std::string& url, const std::vector<std::string>& headers, const std::string& body,
                    Limits limits);

private:
    enum class Excess : std::uint8_t { fails, is_dropped };
    WebOutcome finish(Limits limits, Excess excess);

    std::vector<Network> allowed_;
    std::unique_ptr<Transfer> transfer_;
};

}  // namespace posada::outbound

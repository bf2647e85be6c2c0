#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <span>

#include "http/message.hpp"

namespace posada::http {

/// A token bucket for each client address. A bucket is stored as the time at which it will be full again.
class RateLimiter {
public:
    using Time = std::chrono::steady_clock::time_point;
    /// Once this many addresses are tracked, all new addresses share one bucket.
    static constexpr std::size_t max_clients = 100'000;

    /// If `per_minute` is 0, there is no limit.
    RateLimiter(int per_minute, int burst);

    /// Takes a token and returns nothing. If the bucket is empty, it returns how long to wait for a token.
    std::optional<std::chrono::seconds> take(IpAddress client, Time now);
    /// Refunds the token of an attempt that should not count.
    void give_back(IpAddress client);

private:
    Time& bucket_of(IpAddress client, Time now);

    std::chrono::nanoseconds per_token_;
    int burst_;
    std::mutex mutex_;
    std::map<IpAddress, Time> full_at_;
    Time swept_at_;
};

/// Returns the peer's address. If the peer is a trusted proxy, it returns the last address in X-Forwarded-For that is
/// not a trusted proxy.
IpAddress client_address(const Request& request, std::span<const Network> trusted_proxies);

}  // namespace posada::http

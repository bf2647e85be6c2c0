#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <span>

#include "http/message.hpp"

namespace posada::http {

/// A token bucket for each client address, kept as the time at which it will be full again.
class RateLimiter {
public:
    using Time = std::chrono::steady_clock::time_point;
    /// Past this many, addresses that are not known yet share one bucket.
    static constexpr std::size_t max_clients = 100'000;

    /// With `per_minute` 0 there is no limit.
    RateLimiter(int per_minute, int burst);

    /// Takes a token; or, if there is none, says how long until there is.
    std::optional<std::chrono::seconds> take(IpAddress client, Time now);
    /// For an attempt that turned out not to count.
    void give_back(IpAddress client);

private:
    Time& bucket_of(IpAddress client, Time now);

    std::chrono::nanoseconds per_token_;
    int burst_;
    std::mutex mutex_;
    std::map<IpAddress, Time> full_at_;
    Time swept_at_;
};

/// The peer; or, if that is a trusted proxy, the nearest address in X-Forwarded-For that is not one.
IpAddress client_address(const Request& request, std::span<const Network> trusted_proxies);

}  // namespace posada::http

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

    /// A bucket holds `burst` tokens, and gains `rate` of them in each `period`. If `rate` is 0, there is no limit.
    RateLimiter(int rate, std::chrono::seconds period, int burst);

    /// Takes the tokens and returns nothing. If the bucket has too few, it takes none and returns how long to wait.
    std::optional<std::chrono::seconds> take(IpAddress client, Time now, std::int64_t tokens = 1);
    /// Refunds the tokens of an attempt that should not count.
    void give_back(IpAddress client, std::int64_t tokens = 1);

    [[nodiscard]] int burst() const { return burst_; }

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

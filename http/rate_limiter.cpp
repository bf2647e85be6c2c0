#include "http/rate_limiter.hpp"

#include <algorithm>
#include <atomic>

#include "domain/unicode.hpp"
#include "infra/logging.hpp"

namespace posada::http {
namespace {

using namespace std::chrono_literals;

/// The address to rate-limit by. One IPv6 subscriber has a whole /64.
IpAddress subscriber_of(IpAddress client) {
    return client.is_v4() ? client : client.masked(64);
}

/// Strips the port that some proxies add, as in `203.0.113.7:4711` or `[2001:db8::1]:4711`.
std::string_view without_port(std::string_view hop) {
    if (hop.starts_with('[')) return hop.substr(1, hop.find(']') - 1);
    return std::ranges::count(hop, ':') == 1 ? hop.substr(0, hop.find(':')) : hop;
}

void warn_of_unknown_proxy(IpAddress peer) {
    static std::atomic_flag warned;
    if (warned.test_and_set()) return;
    logging::warn(
        "{} sends X-Forwarded-For. If it is your proxy, name it in trusted-proxies; until then all its "
        "clients share one address's limits",
        peer.text());
}

}  // namespace

RateLimiter::RateLimiter(int rate, std::chrono::seconds period, int burst)
    : per_token_(rate == 0 ? 0ns : std::chrono::nanoseconds(period) / rate), burst_(burst) {}

std::optional<std::chrono::seconds> RateLimiter::take(IpAddress client, Time now, std::int64_t tokens) {
    if (per_token_ == 0ns) return std::nullopt;
    const std::scoped_lock lock(mutex_);
    auto& full_at = bucket_of(subscriber_of(client), now);
    const auto after = std::max(full_at, now) + (tokens * per_token_);
    const auto excess = after - now - (burst_ * per_token_);
    if (excess > 0ns) return std::chrono::ceil<std::chrono::seconds>(excess);
    full_at = after;
    return std::nullopt;
}

void RateLimiter::give_back(IpAddress client, std::int64_t tokens) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = full_at_.find(subscriber_of(client)); found != full_at_.end())
        found->second -= tokens * per_token_;
}

RateLimiter::Time& RateLimiter::bucket_of(IpAddress client, Time now) {
    if (now - swept_at_ > 10s) {
        std::erase_if(full_at_, [&](const auto& bucket) { return bucket.second <= now; });
        swept_at_ = now;
    }
    const IpAddress everyone_else{{0xFF}};
    return full_at_[full_at_.size() < max_clients || full_at_.contains(client) ? client : everyone_else];
}

IpAddress client_address(const Request& request, std::span<const Network> trusted_proxies) {
    const auto trusted = [&](const IpAddress& address) {
        return std::ranges::any_of(trusted_proxies, [&](const Network& proxy) { return proxy.contains(address); });
    };
    auto client = request.peer;
    const auto forwarded = request.headers.find("X-Forwarded-For").value_or("");
    if (!forwarded.empty() && trusted_proxies.empty()) warn_of_unknown_proxy(client);
    // Each proxy appends the address that it saw, so only the end of the list can be trusted.
    for (auto hops = split(forwarded, ','); !hops.empty() && trusted(client); hops.pop_back()) {
        const auto hop = IpAddress::parse(without_port(trim(hops.back())));
        if (!hop) break;
        client = *hop;
    }
    return client;
}

}  // namespace posada::http

#pragma once

#include "domain/time.hpp"

namespace posada::workflows {

constexpr std::chrono::seconds min_retry_pause{5};
constexpr std::chrono::hours max_retry_pause{4};
constexpr Days retry_period{3};

/// Returns when to retry after a failure, or nothing if it is time to give up. Each delay is as long as all earlier
/// ones together, so delays double, and the last attempt falls at the end of `retry_period`. `asked` is the receiver's
/// Retry-After. `random` adds up to 10% of jitter, so that sends that failed together are not retried together.
std::optional<Instant> next_attempt(Instant failing_since, Instant now, std::chrono::seconds asked,
                                    std::uint64_t random);

}  // namespace posada::workflows

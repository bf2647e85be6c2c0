#pragma once

#include "domain/time.hpp"

namespace posada::workflows {

constexpr std::chrono::seconds min_retry_pause{5};
constexpr std::chrono::hours max_retry_pause{4};
constexpr Days retry_period{3};

/// When to try again after a failure, or never. Each pause is as long as all before it, so they double, and the last
/// attempt falls at the end of `retry_period`. `asked` is the receiver's Retry-After. `random` adds up to a tenth, so
/// that what failed together does not come back together.
std::optional<Instant> next_attempt(Instant failing_since, Instant now, std::chrono::seconds asked,
                                    std::uint64_t random);

}  // namespace posada::workflows

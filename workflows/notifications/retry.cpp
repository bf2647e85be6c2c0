#include "workflows/notifications/retry.hpp"

#include <algorithm>

namespace posada::workflows {

std::optional<Instant> next_attempt(Instant failing_since, Instant now, std::chrono::seconds asked,
                                    std::uint64_t random) {
    using std::chrono::seconds;
    const auto end = failing_since + retry_period;
    if (now >= end) return std::nullopt;
    const auto wanted = std::max(std::chrono::floor<seconds>(now - failing_since), asked);
    const Instant::duration pause = std::clamp<seconds>(wanted, min_retry_pause, max_retry_pause);
    const auto jitter = pause * static_cast<int>(random % 101) / 1000;
    return std::min(now + pause + jitter, end);
}

}  // namespace posada::workflows

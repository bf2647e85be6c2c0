#include "http/limits.hpp"

#include <algorithm>
#include <thread>

namespace posada::http {
namespace {

constexpr std::chrono::minutes one_minute{1};
/// Each can send mail to somebody else.
constexpr int reminder_burst = 20;

/// An operator who has lifted the limit on bookings has limits of their own in front, or is measuring speed.
RateLimiter room_night_limiter(const Settings& settings) {
    constexpr int usual = 1000;
    const int per_day = settings.room_nights_per_day.value_or(settings.bookings_per_minute == 0 ? 0 : usual);
    return {per_day, Days(1), per_day};
}

Turnstile::Size large_search_turns() {
    return {.inside = static_cast<int>(std::max(std::thread::hardware_concurrency() / 2, 1U)),
            .waiting = 8,
            .max_wait = std::chrono::seconds(10)};
}

}  // namespace

Limits::Limits(const Settings& settings)
    : logins(settings.logins_per_minute, one_minute, settings.rate_burst),
      wrong_codes(settings.wrong_codes_per_minute, one_minute, settings.rate_burst),
      wrong_promo_codes(settings.wrong_codes_per_minute, one_minute, settings.rate_burst),
      code_reminders(settings.wrong_codes_per_minute, one_minute, std::min(settings.rate_burst, reminder_burst)),
      bookings(settings.bookings_per_minute, one_minute, settings.rate_burst),
      room_nights(room_night_limiter(settings)),
      search_cost(settings.search_cost_per_minute, one_minute, settings.search_cost_per_minute),
      large_public_searches(large_search_turns()),
      large_staff_searches(large_search_turns()) {}

}  // namespace posada::http

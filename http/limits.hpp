#pragma once

#include "http/rate_limiter.hpp"
#include "infra/settings.hpp"
#include "infra/turnstile.hpp"

namespace posada::http {

/// The limits that keep one caller from taking what all share. docs/access.md explains each.
struct Limits {
    RateLimiter logins;
    RateLimiter wrong_codes;
    RateLimiter wrong_promo_codes;
    RateLimiter code_reminders;
    RateLimiter bookings;
    RateLimiter room_nights;
    RateLimiter search_cost;
    // Large searches take turns, so that they leave cores to everything else.
    Turnstile large_public_searches;
    Turnstile large_staff_searches;

    explicit Limits(const Settings& settings);
};

}  // namespace posada::http

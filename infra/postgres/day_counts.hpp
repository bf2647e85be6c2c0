#pragma once

#include <array>

#include "domain/time.hpp"

namespace posada::pg {

/// A count for each day of a month. In PostgreSQL it is one `numeric` with twelve decimal digits for each day, the
/// first day's last. PostgreSQL cannot add arrays, but adding two such numbers adds up the counts of each day.
using DayCounts = std::array<std::int64_t, max_month_days>;
constexpr std::size_t digits_per_day = 12;

/// A sign, and each day's twelve digits. They are zero outside the range of days.
struct DaysNumber {
    bool negative = false;
    DayCounts digits{};
    std::size_t first_day = 0;
    std::size_t end_day = 0;
};

/// The counts may be negative, as in a change to stored counts.
DaysNumber as_one_number(const DayCounts& counts);
DayCounts counts_in_numeric(std::string_view digits);

}  // namespace posada::pg

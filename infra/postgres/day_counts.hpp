#pragma once

#include <array>

#include "domain/time.hpp"

namespace posada::pg {

/// A count for each day of a month. In PostgreSQL it is one `numeric` with twelve decimal digits for each day, the
/// first day's last. PostgreSQL cannot add arrays, but adding two such numbers adds up the counts of each day.
using DayCounts = std::array<std::int64_t, max_month_days>;

/// The counts may be negative, as in a change to stored counts.
std::string counts_as_numeric(DayCounts counts);
DayCounts counts_in_numeric(std::string_view digits);

}  // namespace posada::pg

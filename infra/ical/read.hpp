#pragma once

#include "domain/stay.hpp"
#include "domain/time_zone.hpp"

namespace posada::ical {

constexpr std::size_t max_file_bytes = std::size_t{4} << 20U;
constexpr std::size_t max_stays = 5000;
constexpr int max_nights = 100'000;

/// `stays` leaves out the events with which a channel says that it has closed nights without selling them.
enum class Take : std::uint8_t { all, stays };

/// Reads an iCalendar file's events as stays at a lodging in `zone`, sorted by check-in. docs/calendar-sync.md has the
/// rules. One unreadable event fails the whole file, because skipping the event would free a room that is taken.
Parsed<std::vector<Stay>> read_stays(std::string_view file, TimeZone zone, Date today, Take take = Take::all);

}  // namespace posada::ical

#pragma once

#include "domain/coordinates.hpp"
#include "domain/time_zone.hpp"

namespace posada::workflows {

/// Where the city is that the zone is named after, to a minute of arc, if the system's time zone database says.
std::optional<Coordinates> city_of(const TimeZone& zone);

}  // namespace posada::workflows

#pragma once

#include "http/route_group.hpp"

namespace posada::http {

void add_calendar_link_writes(RouteGroup& api);

}  // namespace posada::http

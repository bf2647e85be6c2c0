#pragma once

#include "http/message.hpp"
#include "infra/postgres/pool.hpp"
#include "infra/settings.hpp"

namespace posada::http {

/// The start of every absolute URL that Posada hands out, without a final slash. It is `public-url`, or else the origin
/// that the request was sent to.
std::string public_root(const Request& request, const Settings& settings);
/// The same for a URL that is given to another system to keep. The site's address comes before the request's origin.
std::string site_root(const Request& request, const Settings& settings, pg::Pool& db);

}  // namespace posada::http

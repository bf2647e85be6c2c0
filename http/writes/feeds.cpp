#include "http/routes.hpp"

namespace posada::http {

void add_feed_writes(RouteGroup& /*api*/) {}

}  // namespace posada::http

#include "http/routes.hpp"

namespace posada::http {

void add_feed_reads(RouteGroup& /*api*/) {}

}  // namespace posada::http

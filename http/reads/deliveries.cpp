#include "http/routes.hpp"

namespace posada::http {

void add_delivery_reads(RouteGroup& /*api*/) {}

}  // namespace posada::http

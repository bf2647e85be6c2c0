#include "http/routes.hpp"

namespace posada::http {

void add_projection_reads(RouteGroup& /*api*/) {}

}  // namespace posada::http

#include "http/routes.hpp"

namespace posada::http {

void add_projection_writes(RouteGroup& /*api*/) {}

}  // namespace posada::http

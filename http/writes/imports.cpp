#include "http/routes.hpp"

namespace posada::http {

void add_import_writes(RouteGroup& /*api*/) {}

}  // namespace posada::http

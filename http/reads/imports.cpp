#include "http/routes.hpp"

namespace posada::http {

void add_import_reads(RouteGroup& /*api*/) {}

}  // namespace posada::http

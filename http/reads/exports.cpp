#include "http/routes.hpp"

namespace posada::http {

void add_export_reads(RouteGroup& /*api*/) {}

}  // namespace posada::http

#include "http/routes.hpp"

namespace posada::http {

void add_webhook_writes(RouteGroup& /*api*/) {}

}  // namespace posada::http

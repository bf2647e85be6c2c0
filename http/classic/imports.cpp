#include "http/routes.hpp"

namespace posada::http {

void add_classic_import_routes(std::vector<Route>& /*table*/) {}

}  // namespace posada::http

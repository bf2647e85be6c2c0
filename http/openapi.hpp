#pragma once

#include "http/route.hpp"

namespace posada::http {

/// OpenAPI 3.1 for the routes under the API's prefix, made from their rows and their handlers' types.
json::Value openapi_document(std::span<const Route> routes);

}  // namespace posada::http

#pragma once

#include "http/route.hpp"

namespace posada::http {

/// Generates the OpenAPI 3.1 document for the routes under the API's prefix, from their options and handlers' types.
json::Value openapi_document(std::span<const Route> routes);

}  // namespace posada::http

#pragma once

#include "http/route.hpp"

namespace posada::http {

/// Runs a route that `writes_vault`. If a response is stored for its Idempotency-Key, it returns that instead.
Result<Response> handle_once(Call& call, const Route& route);

}  // namespace posada::http

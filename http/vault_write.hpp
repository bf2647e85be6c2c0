#pragma once

#include "http/route.hpp"

namespace posada::http {

/// Runs a route that `writes_vault`; or, if its Idempotency-Key has an answer already, gives that.
Result<Response> handle_once(Call& call, const Route& route);

}  // namespace posada::http

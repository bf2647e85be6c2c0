#pragma once

#include "events/event.hpp"
#include "infra/postgres/pool.hpp"

// Idempotency-Key support for writes that change the vault. Commands keep their idempotency keys in the log.
namespace posada::vault {

/// Reserves a new key and returns empty, or returns the stored response of a key that has one. It fails if the key was
/// used for a different request, or if its first request is still running.
Result<std::optional<std::string>> reserve_response(pg::Pool& db, const Idempotency& idempotency);
void store_response(pg::Pool& db, const Idempotency& idempotency, std::string_view answer);
/// Frees the key after its request was refused, so that the key can be used again.
void release_response(pg::Pool& db, const Idempotency& idempotency);

}  // namespace posada::vault

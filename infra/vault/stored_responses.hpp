#pragma once

#include "events/event.hpp"
#include "infra/postgres/pool.hpp"

// Idempotency-Key for writes that change the vault. Commands keep theirs in the log.
namespace posada::vault {

/// Reserves the key and returns nothing; or returns the answer that it has already. It fails if the key came with
/// another request, or if its first request is still running.
Result<std::optional<std::string>> reserve_response(pg::Pool& db, const Idempotency& idempotency);
void store_response(pg::Pool& db, const Idempotency& idempotency, std::string_view answer);
/// A refused request does not use up its key.
void release_response(pg::Pool& db, const Idempotency& idempotency);

}  // namespace posada::vault

#pragma once

#include "events/event.hpp"
#include "infra/postgres/pool.hpp"

// Idempotency-Key support for writes that change the vault. Commands keep their idempotency keys in the log.
namespace posada::vault {

struct ReservedResponse {
    /// The id for what the request creates. Every attempt at the request gets the same one.
    Uuid created_id;
    /// The response, if an earlier attempt has finished.
    std::optional<std::string> answer;
};

/// Reserves a key for an attempt, or finds its stored response. It fails if the key was used for a different request,
/// or if another attempt is still running.
Result<ReservedResponse> reserve_response(pg::Pool& db, const Idempotency& idempotency);
/// Records that an attempt was interrupted, so that the next need not wait for it. It does not throw.
void interrupt_response(pg::Pool& db, const Idempotency& idempotency);
void store_response(pg::Pool& db, const Idempotency& idempotency, std::string_view answer);
/// Frees the key after its request was refused, so that the key can be used again.
void release_response(pg::Pool& db, const Idempotency& idempotency);

}  // namespace posada::vault

#include "infra/vault/stored_responses.hpp"

#include "infra/crypto.hpp"
#include "infra/logging.hpp"

namespace posada::vault {

Result<ReservedResponse> reserve_response(pg::Pool& db, const Idempotency& idempotency) {
    db.run("DELETE FROM vault.answers WHERE created_at < now() - interval '25 hours'");
    const auto fingerprint = std::to_string(idempotency.fingerprint);
    // A key that is still reserved without a response after a minute belongs to a node that died.
    const auto reserved = db.run(R"(
        INSERT INTO vault.answers AS a (key, fingerprint, created_id) VALUES ($1, $2, $3)
        ON CONFLICT (key) DO UPDATE SET created_at = now(), created_id = coalesce(a.created_id, $3)
        WHERE a.answer IS NULL AND a.fingerprint = $2 AND a.created_at <= now() - interval '1 minute'
        RETURNING created_id)",
                                 idempotency.key, fingerprint, crypto::new_id<Uuid>());
    if (!reserved.empty()) return ReservedResponse{.created_id = reserved.one<Uuid>()};

    const auto earlier = db.run("SELECT fingerprint, answer FROM vault.answers WHERE key = $1", idempotency.key);
    if (!earlier.empty() && earlier.get<std::string>(0, 0) != fingerprint) {
        return refuse(Code::idempotency_key_reused, "This Idempotency-Key was used for another request.");
    }
    if (auto answer = earlier.empty() ? std::nullopt : earlier.get<pg::Cell>(0, 1))
        return ReservedResponse{.answer = std::move(answer)};
    return refuse(Code::outcome_unknown, "A request with this Idempotency-Key is still running.");
}

void interrupt_response(pg::Pool& db, const Idempotency& idempotency) {
    try {
        db.run("UPDATE vault.answers SET created_at = now() - interval '1 minute' WHERE key = $1 AND answer IS NULL",
               idempotency.key);
    } catch (const pg::Error& error) {
        logging::at(logging::Level::debug, "an interrupted write keeps its key for a minute: {}", error.what());
    }
}

void store_response(pg::Pool& db, const Idempotency& idempotency, std::string_view answer) {
    db.run("UPDATE vault.answers SET answer = $2 WHERE key = $1", idempotency.key, answer);
}

void release_response(pg::Pool& db, const Idempotency& idempotency) {
    db.run("DELETE FROM vault.answers WHERE key = $1", idempotency.key);
}

}  // namespace posada::vault

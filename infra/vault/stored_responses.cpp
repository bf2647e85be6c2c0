#include "infra/vault/stored_responses.hpp"

namespace posada::vault {

Result<std::optional<std::string>> reserve_response(pg::Pool& db, const Idempotency& idempotency) {
    // A key that is still reserved without a response after a minute belongs to a node that died.
    db.run(R"(DELETE FROM vault.answers
              WHERE created_at < now() - interval '25 hours'
                 OR (key = $1 AND answer IS NULL AND created_at < now() - interval '1 minute'))",
           idempotency.key);
    const auto fingerprint = std::to_string(idempotency.fingerprint);
    const auto reserved =
        db.run("INSERT INTO vault.answers VALUES ($1, $2) ON CONFLICT DO NOTHING", idempotency.key, fingerprint);
    if (reserved.affected() == 1) return std::nullopt;

    const auto earlier = db.run("SELECT fingerprint, answer FROM vault.answers WHERE key = $1", idempotency.key);
    if (!earlier.empty() && earlier.get<std::string>(0, 0) != fingerprint) {
        return refuse(Code::idempotency_key_reused, "This Idempotency-Key was used for another request.");
    }
    if (auto answer = earlier.empty() ? std::nullopt : earlier.get<pg::Cell>(0, 1)) return answer;
    return refuse(Code::outcome_unknown, "A request with this Idempotency-Key is still running.");
}

void store_response(pg::Pool& db, const Idempotency& idempotency, std::string_view answer) {
    db.run("UPDATE vault.answers SET answer = $2 WHERE key = $1", idempotency.key, answer);
}

void release_response(pg::Pool& db, const Idempotency& idempotency) {
    db.run("DELETE FROM vault.answers WHERE key = $1", idempotency.key);
}

}  // namespace posada::vault

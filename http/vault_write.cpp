#include "http/vault_write.hpp"

#include "infra/crypto.hpp"
#include "infra/vault/stored_responses.hpp"

namespace posada::http {

Result<Response> handle_once(Call& call, const Route& route) {
    const auto idempotency = call.idempotency();
    if (!idempotency) return route.handle(call);

    auto& db = call.services.db;
    // The stored response is encrypted, because it may hold a new secret that the vault alone must not reveal.
    const auto key = crypto::sha256(call.request.headers.find("Idempotency-Key").value_or("") + idempotency->text());
    const auto reserved = TRY(vault::reserve_response(db, *idempotency));
    if (reserved.answer) {
        auto body = crypto::unseal(key, *reserved.answer).value_or("");
        if (body.empty()) return Response{.status = route.options.status};
        return Response::of("application/json", std::move(body), route.options.status);
    }
    call.reserved_id = reserved.created_id;
    try {
        auto response = route.handle(call);
        if (response) {
            vault::store_response(db, *idempotency, crypto::seal(key, response->body));
        } else {
            vault::release_response(db, *idempotency);
        }
        return response;
    } catch (const std::exception&) {
        vault::interrupt_response(db, *idempotency);
        throw;
    }
}

}  // namespace posada::http

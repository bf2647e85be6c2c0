#include "infra/vault/secrets.hpp"

#include <openssl/evp.h>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/vault/installation.hpp"

namespace posada::vault {
namespace {

enum class Direction : std::uint8_t { decrypt, encrypt };

/// AES on exactly one block, which is a keyed permutation of 128 bits.
Uuid permute(const Uuid::Bytes& key, const Uuid& block, Direction direction) {
    static EVP_CIPHER* const aes = EVP_CIPHER_fetch(nullptr, "AES-128-ECB", nullptr);
    const std::unique_ptr<EVP_CIPHER_CTX, decltype(&EVP_CIPHER_CTX_free)> context(EVP_CIPHER_CTX_new(),
                                                                                  EVP_CIPHER_CTX_free);
    Uuid result;
    int size = 0;
    if (EVP_CipherInit_ex2(context.get(), aes, key.data(), nullptr, static_cast<int>(direction), nullptr) != 1 ||
        EVP_CIPHER_CTX_set_padding(context.get(), 0) != 1 ||
        EVP_CipherUpdate(context.get(), result.bytes.data(), &size, block.bytes.data(), sizeof block.bytes) != 1) {
        throw std::runtime_error("OpenSSL has no AES");
    }
    return result;
}

}  // namespace

Secrets::Secrets(std::string root) : root_(std::move(root)), code_key_(digest({"reservation codes"})) {}

Secrets Secrets::load(pg::Pool& db) {
    const auto stored = store_if_absent(db, "secret", crypto::to_hex(crypto::random_bytes(crypto::key_size)));
    return Secrets(crypto::from_hex(stored).value());
}

ReservationCode Secrets::code_of(ReservationId id) const {
    return {permute(code_key_, id.uuid, Direction::encrypt)};
}

std::optional<ReservationId> Secrets::reservation_of(const ReservationCode& code) const {
    const auto id = permute(code_key_, code.bits, Direction::decrypt);
    return id.is_ours() ? std::optional(ReservationId{id}) : std::nullopt;
}

PromoKey Secrets::promo_key(std::string_view text) const {
    return {Uuid::from_digest(digest({"promo code", caseless(text)}), Shard::catalogue)};
}

Uuid::Bytes Secrets::digest(std::initializer_list<std::string_view> parts) const {
    return crypto::digest(root_, parts);
}

}  // namespace posada::vault

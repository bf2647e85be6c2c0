#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "domain/ids.hpp"

// Wrappers around libsodium that work on byte strings.
namespace posada::crypto {

constexpr std::size_t key_size = 32;

std::string random_bytes(std::size_t count);
std::uint64_t random_number();

template <class AnyId>
AnyId new_id(Shard shard = Shard::catalogue) {
    return AnyId{Uuid::at(system_now(), shard, random_number())};
}

std::string sha256(std::string_view bytes);
std::string hmac_sha256(std::string_view key, std::string_view bytes);
/// The BLAKE2b hash of the parts. Each part is prefixed with its length, so splitting the same bytes differently gives
/// a different hash. The key may be empty.
Uuid::Bytes digest(std::string_view key, std::initializer_list<std::string_view> parts);

std::string to_hex(std::string_view bytes);
std::optional<std::string> from_hex(std::string_view text);
std::string to_base64(std::string_view bytes);
std::optional<std::string> from_base64(std::string_view text);

/// Encrypts and authenticates with a random nonce, and returns Base64.
std::string seal(std::string_view key, std::string_view plain);
std::optional<std::string> unseal(std::string_view key, std::string_view box);

/// Hashes with Argon2id. Each call takes 64 MiB and tens of milliseconds.
std::string hash_password(std::string_view password);
bool password_matches(const std::string& hash, std::string_view password);

}  // namespace posada::crypto

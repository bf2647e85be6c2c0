#include "infra/crypto.hpp"

#include <sodium.h>

#include <bit>
#include <stdexcept>

namespace posada::crypto {
namespace {

[[gnu::constructor]] void start_sodium() {
    if (sodium_init() < 0) std::abort();
}

const unsigned char* in(std::string_view bytes) {
    return reinterpret_cast<const unsigned char*>(bytes.empty() ? "" : bytes.begin());
}

unsigned char* out(std::string& bytes, std::size_t offset = 0) {
    return reinterpret_cast<unsigned char*>(&bytes[offset]);
}

constexpr std::size_t nonce_size = crypto_secretbox_NONCEBYTES;
constexpr std::size_t box_overhead = nonce_size + crypto_secretbox_MACBYTES;
static_assert(key_size == crypto_secretbox_KEYBYTES);

}  // namespace

std::string random_bytes(std::size_t count) {
    std::string bytes(count, '\0');
    randombytes_buf(bytes.data(), count);
    return bytes;
}

std::uint64_t random_number() {
    // Random numbers are fetched in bulk, since each fetch is a system call.
    thread_local std::array<std::uint64_t, 64> stock{};
    thread_local std::size_t left = 0;
    if (left == 0) {
        randombytes_buf(stock.data(), sizeof stock);
        left = stock.size();
    }
    return stock.at(--left);
}

std::string sha256(std::string_view bytes) {
    std::string hash(crypto_hash_sha256_BYTES, '\0');
    crypto_hash_sha256(out(hash), in(bytes), bytes.size());
    return hash;
}

std::string hmac_sha256(std::string_view key, std::string_view bytes) {
    std::string mac(crypto_auth_hmacsha256_BYTES, '\0');
    crypto_auth_hmacsha256_state state;
    crypto_auth_hmacsha256_init(&state, in(key), key.size());
    crypto_auth_hmacsha256_update(&state, in(bytes), bytes.size());
    crypto_auth_hmacsha256_final(&state, out(mac));
    return mac;
}

Uuid::Bytes digest(std::string_view key, std::initializer_list<std::string_view> parts) {
    Uuid::Bytes hash{};
    crypto_generichash_state state;
    crypto_generichash_init(&state, in(key), key.size(), hash.size());
    for (const auto part : parts) {
        const auto length = std::to_string(part.size()) + ':';
        crypto_generichash_update(&state, in(length), length.size());
        crypto_generichash_update(&state, in(part), part.size());
    }
    crypto_generichash_final(&state, hash.data(), hash.size());
    return hash;
}

std::string to_hex(std::string_view bytes) {
    std::string text(2 * bytes.size(), '\0');
    sodium_bin2hex(text.data(), text.size() + 1, in(bytes), bytes.size());
    return text;
}

std::optional<std::string> from_hex(std::string_view text) {
    std::string bytes(text.size() / 2, '\0');
    if (text.empty()) return bytes;
    const int failed = sodium_hex2bin(out(bytes), bytes.size(), text.begin(), text.size(), nullptr, nullptr, nullptr);
    return failed != 0 ? std::nullopt : std::optional(std::move(bytes));
}

std::string to_base64(std::string_view bytes) {
    std::string text(sodium_base64_encoded_len(bytes.size(), sodium_base64_VARIANT_ORIGINAL) - 1, '\0');
    sodium_bin2base64(text.data(), text.size() + 1, in(bytes), bytes.size(), sodium_base64_VARIANT_ORIGINAL);
    return text;
}

std::optional<std::string> from_base64(std::string_view text) {
    std::string bytes(text.size(), '\0');
    std::size_t size = 0;
    if (!text.empty() && sodium_base642bin(out(bytes), bytes.size(), text.begin(), text.size(), nullptr, &size, nullptr,
                                           sodium_base64_VARIANT_ORIGINAL) != 0) {
        return std::nullopt;
    }
    bytes.resize(size);
    return bytes;
}

std::string seal(std::string_view key, std::string_view plain) {
    if (key.size() != key_size) throw std::invalid_argument("a sealing key has the wrong size");
    const auto nonce =
        std::bit_cast<std::array<char, nonce_size>>(std::array{random_number(), random_number(), random_number()});
    std::string box(nonce.begin(), nonce.end());
    box.resize(box_overhead + plain.size());
    crypto_secretbox_easy(out(box, nonce_size), in(plain), plain.size(), in(box), in(key));
    return to_base64(box);
}

std::optional<std::string> unseal(std::string_view key, std::string_view box) {
    const auto bytes = from_base64(box);
    if (!bytes || bytes->size() < box_overhead || key.size() != key_size) return std::nullopt;
    const auto cipher = std::string_view(*bytes).substr(nonce_size);
    std::string plain(bytes->size() - box_overhead, '\0');
    if (crypto_secretbox_open_easy(out(plain), in(cipher), cipher.size(), in(*bytes), in(key)) != 0)
        return std::nullopt;
    return plain;
}

std::string hash_password(std::string_view password) {
    std::array<char, crypto_pwhash_STRBYTES> hash{};
    if (crypto_pwhash_str_alg(hash.data(), std::string(password).c_str(), password.size(),
                              crypto_pwhash_OPSLIMIT_INTERACTIVE, crypto_pwhash_MEMLIMIT_INTERACTIVE,
                              crypto_pwhash_ALG_ARGON2ID13) != 0) {
        throw std::bad_alloc();
    }
    return hash.data();
}

bool password_matches(const std::string& hash, std::string_view password) {
    return crypto_pwhash_str_verify(hash.c_str(), std::string(password).c_str(), password.size()) == 0;
}

}  // namespace posada::crypto

#include "infra/vault/keys.hpp"

#include "infra/crypto.hpp"

namespace posada::vault {

Sealed KeyStock::Key::seal(std::string_view plain) const {
    return {.key = id, .box = crypto::seal(bytes, plain)};
}

KeyStock::KeyStock(pg::Pool& db) : db_(db), supplier_("making keys", [this] { return restock(); }) {}

Result<KeyStock::Key> KeyStock::take() {
    for (const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);;) {
        if (auto key = take_at_once()) return *std::move(key);
        std::unique_lock lock(mutex_);
        if (!restocked_.wait_until(lock, deadline, [&] { return !keys_.empty(); })) {
            return refuse(Code::unavailable, "The database is too busy, or is down. Nothing was written.");
        }
    }
}

std::optional<KeyStock::Key> KeyStock::take_at_once() {
    const std::scoped_lock lock(mutex_);
    if (keys_.size() == batch) supplier_.wake();
    if (keys_.empty()) return std::nullopt;
    auto key = std::move(keys_.front());
    keys_.pop_front();
    return key;
}

void KeyStock::give_back(Key key) {
    const std::scoped_lock lock(mutex_);
    keys_.push_front(std::move(key));
    restocked_.notify_one();
}

BackgroundTask::Pause KeyStock::restock() {
    if (const std::scoped_lock lock(mutex_); keys_.size() >= batch) return std::chrono::seconds(1);

    // The ids are random, because a sequence restored from a backup would repeat ids that the log already has. They
    // stay below 2^53, the limit of JavaScript's exact integers.
    const auto first = static_cast<std::int64_t>((crypto::random_number() >> 11U) / batch * batch);
    const pg::Bytes material{crypto::random_bytes(batch * crypto::key_size)};
    db_.run(R"(INSERT INTO vault.keys SELECT $1::bigint + n, substr($2::bytea, n * $3 + 1, $3)
               FROM generate_series(0, $4::int - 1) n)",
            first, material, crypto::key_size, batch);

    const std::scoped_lock lock(mutex_);
    for (std::size_t n = 0; n < batch; ++n) {
        keys_.push_back({.id = first + static_cast<std::int64_t>(n),
                         .bytes = material.bytes.substr(n * crypto::key_size, crypto::key_size)});
    }
    restocked_.notify_all();
    return {};
}

}  // namespace posada::vault

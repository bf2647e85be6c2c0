#include "infra/vault/keys.hpp"

#include "infra/crypto.hpp"
#include "infra/logging.hpp"

namespace posada::vault {
namespace {

struct KeyRow {
    std::int64_t id = 0;
    pg::Bytes key;
};
BOOST_DESCRIBE_STRUCT(KeyRow, (), (id, key))

}  // namespace

Sealed KeyStock::Key::seal(std::string_view plain) const {
    return {.key = id, .box = crypto::seal(bytes, plain)};
}

KeyStock::KeyStock(pg::Pool& db) : db_(db) {
    supplier_.emplace("storing keys", [this] { return restock(); });
}

KeyStock::~KeyStock() {
    const bool was_failing = failure().has_value();
    supplier_.reset();
    try {
        if (!was_failing) put_back_lost_batches();
    } catch (const pg::Error& error) {
        logging::warn("the vault's keys could not be checked before stopping: {}", error.what());
    }
}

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
    if (keys_.size() == batch - 1) supplier_->wake();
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
    put_back_lost_batches();
    if (const std::scoped_lock lock(mutex_); keys_.size() >= batch - 1) return std::chrono::milliseconds(250);

    // The ids are random, because a sequence restored from a backup would repeat ids that the log already has. They
    // stay below 2^53, the limit of JavaScript's exact integers.
    const auto first = static_cast<std::int64_t>((crypto::random_number() >> 11U) / batch * batch);
    const pg::Bytes material{crypto::random_bytes(batch * crypto::key_size)};
    std::vector<KeyRow> rows;
    rows.reserve(batch);
    for (std::size_t n = 0; n < batch; ++n) {
        rows.push_back({.id = first + static_cast<std::int64_t>(n),
                        .key = {material.bytes.substr(n * crypto::key_size, crypto::key_size)}});
    }
    db_.lease()->copy("vault.keys", rows);

    remembered_.emplace_back(first, material);
    if (remembered_.size() > max_remembered_batches) remembered_.pop_front();

    const std::scoped_lock lock(mutex_);
    // The first key seals nothing, so it is never erased, and shows whether the vault still has the batch.
    for (auto& [id, key] : std::span(rows).subspan(1)) keys_.push_back({.id = id, .bytes = std::move(key.bytes)});
    restocked_.notify_all();
    return {};
}

void KeyStock::put_back_lost_batches() {
    std::vector<std::int64_t> firsts;
    firsts.reserve(remembered_.size());
    for (const auto& [first, material] : remembered_) firsts.push_back(first);
    const auto db = db_.lease();
    const auto kept = db->run("SELECT id FROM vault.keys WHERE id = ANY($1::bigint[])", firsts).all<std::int64_t>();
    if (kept.size() == firsts.size()) return;

    pg::Transaction transaction(*db);
    // An erasure that is applied again at this moment either comes first and is seen, or waits and then deletes.
    db->script("LOCK vault.erased_keys IN SHARE MODE");
    for (const auto& [first, material] : remembered_) {
        if (std::ranges::count(kept, first) > 0) continue;
        db->run(R"(INSERT INTO vault.keys SELECT $1::bigint + n, substr($2::bytea, n * $3 + 1, $3)
                   FROM generate_series(0, $4::int - 1) n
                   WHERE NOT EXISTS (SELECT FROM vault.erased_keys WHERE id = $1::bigint + n) ON CONFLICT DO NOTHING)",
                first, material, crypto::key_size, batch);
    }
    transaction.commit();
    logging::warn(
        "the database has gone back in time and lost encryption keys; this node has put its own back. "
        "Run `posada verify` to find any guest whose key is still lost");
}

}  // namespace posada::vault

#pragma once

#include <deque>

#include "domain/reservation.hpp"
#include "infra/background_task.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// A stock of unused encryption keys that are already stored in the vault, so that a booking never waits for the vault.
///
/// A restore, or a fail-over to a standby that is behind, can take keys out of the vault while the log goes on. So the
/// stock remembers its latest batches, used or not, and puts back any that the vault has lost.
class KeyStock {
public:
    struct Key {
        std::int64_t id = 0;
        std::string bytes;

        [[nodiscard]] Sealed seal(std::string_view plain) const;
    };

    explicit KeyStock(pg::Pool& db);
    KeyStock(const KeyStock&) = delete;
    KeyStock& operator=(const KeyStock&) = delete;
    ~KeyStock();

    /// Takes a key. If the stock is empty it waits for a refill, and fails if none comes in two seconds, as when the
    /// vault is down.
    Result<Key> take();
    /// Takes a key without waiting, or returns empty if the stock has run out.
    std::optional<Key> take_at_once();
    /// Puts a key back, so that refused commands do not fill the vault. Call it only if the key's command is known not
    /// to have been written.
    void give_back(Key key);

    /// Why keys cannot be stored or checked, if they cannot.
    [[nodiscard]] std::optional<std::string> failure() const { return supplier_->failure(); }

private:
    static constexpr std::size_t batch = 2048;

    static constexpr std::size_t max_remembered_batches = 32;

    BackgroundTask::Pause restock();
    void put_back_lost_batches();

    pg::Pool& db_;
    std::mutex mutex_;
    std::condition_variable restocked_;
    std::deque<Key> keys_;
    /// Each batch's first id and its keys, oldest first. Only the supplier uses it.
    std::deque<std::pair<std::int64_t, pg::Bytes>> remembered_;
    std::optional<BackgroundTask> supplier_;
};

}  // namespace posada::vault

#pragma once

#include <deque>

#include "domain/reservation.hpp"
#include "infra/background_task.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// A stock of unused encryption keys that are already stored in the vault, so that a booking never waits for the vault.
class KeyStock {
public:
    struct Key {
        std::int64_t id = 0;
        std::string bytes;

        [[nodiscard]] Sealed seal(std::string_view plain) const;
    };

    explicit KeyStock(pg::Pool& db);

    /// Takes a key. If the stock is empty it waits for a refill, and fails if none comes in two seconds, as when the
    /// vault is down.
    Result<Key> take();
    /// Takes a key without waiting, or returns empty if the stock has run out.
    std::optional<Key> take_at_once();
    /// Puts a key back, so that refused commands do not fill the vault. Call it only if the key's command is known not
    /// to have been written.
    void give_back(Key key);

private:
    static constexpr std::size_t batch = 2048;

    BackgroundTask::Pause restock();

    pg::Pool& db_;
    std::mutex mutex_;
    std::condition_variable restocked_;
    std::deque<Key> keys_;
    BackgroundTask supplier_;
};

}  // namespace posada::vault

#pragma once

#include <deque>

#include "domain/reservation.hpp"
#include "infra/background_task.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// Keys that are already durable in the vault and not used yet, so that a booking never waits for the vault.
class KeyStock {
public:
    struct Key {
        std::int64_t id = 0;
        std::string bytes;

        [[nodiscard]] Sealed seal(std::string_view plain) const;
    };

    explicit KeyStock(pg::Pool& db);

    /// Fails only if the stock has run out and the vault cannot be reached.
    Result<Key> take();
    /// Empty if the stock has run out.
    std::optional<Key> take_at_once();
    /// For a key whose command is known not to have been written, so that refusals do not fill the vault.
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

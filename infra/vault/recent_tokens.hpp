#pragma once

#include <mutex>
#include <unordered_map>

#include "infra/vault/tokens.hpp"

namespace posada::vault {

/// The tokens that this node has looked up a moment ago, so that a busy client costs the database a few look-ups a
/// second. A revoked token still ends at once on every node, because whoever revokes it calls `outlast` before saying
/// so. Unlike a notification, that cannot be late or lost.
class RecentTokens {
public:
    /// How long a look-up is trusted, from when it began.
    static constexpr std::chrono::milliseconds lifetime{100};

    /// It is empty if the token has to be looked up. Halfway through an entry's life it is empty for one caller, who
    /// renews the entry while the others go on using it.
    std::optional<Staff> find(const std::string& token);
    std::optional<Staff> look_up(pg::Pool& db, const std::string& token);

    /// Waits until no node trusts a look-up from before the call.
    static void outlast();

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::size_t max_entries = 1000;

    struct Entry {
        Staff staff;
        Clock::time_point asked_at;
        bool is_being_renewed = false;
    };

    std::mutex mutex_;
    std::unordered_map<std::string, Entry> entries_;
};

}  // namespace posada::vault

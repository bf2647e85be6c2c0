#include "infra/vault/recent_tokens.hpp"

#include <thread>

namespace posada::vault {

std::optional<Staff> RecentTokens::find(const std::string& token) {
    const std::scoped_lock lock(mutex_);
    const auto found = entries_.find(token);
    if (found == entries_.end()) return std::nullopt;
    auto& entry = found->second;
    const auto age = Clock::now() - entry.asked_at;
    if (age >= lifetime || (age >= lifetime / 2 && !std::exchange(entry.is_being_renewed, true))) return std::nullopt;
    return entry.staff;
}

std::optional<Staff> RecentTokens::look_up(pg::Pool& db, const std::string& token) {
    const auto asked_at = Clock::now();
    auto staff = authenticate(db, token);
    const std::scoped_lock lock(mutex_);
    if (entries_.size() >= max_entries) entries_.clear();
    if (staff) entries_.insert_or_assign(token, Entry{.staff = *staff, .asked_at = asked_at});
    return staff;
}

void RecentTokens::outlast() {
    std::this_thread::sleep_for(lifetime);
}

}  // namespace posada::vault

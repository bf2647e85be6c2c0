#include "infra/outage.hpp"

#include <map>

#include "infra/logging.hpp"

namespace posada {

namespace {

/// Whether no part of the node has logged that error of PostgreSQL just now. All the parts that use the
/// database fail together, and one line is enough.
bool is_news(const std::string& kind, Outage::Clock::time_point now) {
    const auto start = kind.find("PostgreSQL: ");
    if (start == std::string::npos) return true;
    static std::mutex mutex;
    static std::map<std::string, Outage::Clock::time_point> told;
    const std::scoped_lock lock(mutex);
    std::erase_if(told, [&](const auto& each) { return now - each.second > Outage::calm; });
    return told.try_emplace(kind.substr(start), now).second;
}

}  // namespace

void Outage::failed(const std::string& cause, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    if (!std::exchange(is_failing_, true) && !logged_.empty()) ++relapses_;
    failed_at_ = now;
    cause_ = cause;
    // Messages that differ only in a position or a file's number have one cause.
    auto kind = cause;
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    if (logged_.size() == max_causes_logged || !logged_.insert(kind).second || !is_news(kind, now)) return;
    was_told_ = true;
    logging::error("{}: {}", failing_, cause);
}

void Outage::worked(Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    is_failing_ = false;
    if (logged_.empty() || now - failed_at_ < calm) return;
    logged_.clear();
    relapses_ = 0;
    if (std::exchange(was_told_, false)) logging::info("{}", recovered_);
}

std::optional<std::string> Outage::cause() const {
    const std::scoped_lock lock(mutex_);
    if (!is_failing_ && relapses_ < max_relapses) return std::nullopt;
    return failing_ + ": " + cause_;
}

}  // namespace posada

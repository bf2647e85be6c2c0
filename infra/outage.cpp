#include "infra/outage.hpp"

#include "infra/logging.hpp"

namespace posada {

void Outage::failed(const std::string& cause, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    if (!std::exchange(is_failing_, true) && !logged_.empty()) ++relapses_;
    failed_at_ = now;
    cause_ = cause;
    // Messages that differ only in a position or a file's number have one cause.
    auto kind = cause;
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    if (logged_.size() < max_causes_logged && logged_.insert(kind).second) logging::error("{}: {}", failing_, cause);
}

void Outage::worked(Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    is_failing_ = false;
    if (logged_.empty() || now - failed_at_ < calm) return;
    logged_.clear();
    relapses_ = 0;
    logging::info("{}", recovered_);
}

std::optional<std::string> Outage::cause() const {
    const std::scoped_lock lock(mutex_);
    if (!is_failing_ && relapses_ < max_relapses) return std::nullopt;
    return failing_ + ": " + cause_;
}

}  // namespace posada

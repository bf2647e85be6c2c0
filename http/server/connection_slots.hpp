#pragma once

#include <atomic>
#include <memory>

namespace posada::http::transport {

/// Counts the connections that are served, against a limit.
class ConnectionSlots {
    struct Vacate {
        void operator()(ConnectionSlots* slots) const { --slots->taken_; }
    };

public:
    /// It may be given up on any thread.
    using Slot = std::unique_ptr<ConnectionSlots, Vacate>;

    explicit ConnectionSlots(std::size_t limit) : limit_(limit) {}

    /// Null if all are taken. Only one thread may call it.
    Slot take() {
        if (taken_ >= limit_) return nullptr;
        ++taken_;
        return Slot(this);
    }

private:
    std::size_t limit_;
    std::atomic<std::size_t> taken_ = 0;
};

}  // namespace posada::http::transport

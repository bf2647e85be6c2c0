#pragma once

#include <atomic>
#include <memory>

namespace posada::http::transport {

/// Limits the number of connections that are served at once.
class ConnectionSlots {
    struct Vacate {
        void operator()(ConnectionSlots* slots) const { --slots->taken_; }
    };

public:
    /// A slot may be released on any thread.
    using Slot = std::unique_ptr<ConnectionSlots, Vacate>;

    explicit ConnectionSlots(std::size_t limit) : limit_(limit) {}

    /// Returns null if every slot is taken. Only one thread may call this.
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

#pragma once

#include <atomic>
#include <memory>

namespace posada::http::transport {

/// Counts the connections that are served, against a limit.
class Seats {
    struct Vacate {
        void operator()(Seats* seats) const { --seats->taken_; }
    };

public:
    /// It may be given up on any thread.
    using Seat = std::unique_ptr<Seats, Vacate>;

    explicit Seats(std::size_t limit) : limit_(limit) {}

    /// Null if all are taken. Only one thread may call it.
    Seat take() {
        if (taken_ >= limit_) return nullptr;
        ++taken_;
        return Seat(this);
    }

private:
    std::size_t limit_;
    std::atomic<std::size_t> taken_ = 0;
};

}  // namespace posada::http::transport

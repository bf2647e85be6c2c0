#pragma once

#include <memory>
#include <mutex>
#include <set>

#include "domain/problem.hpp"

namespace posada::http {

/// Bounds the live tails that are open on this node.
class TailSlots {
public:
    static constexpr std::size_t max_in_all = 200;
    static constexpr std::size_t max_per_caller = 20;

    /// The seat is free again when the last copy of this is gone.
    using Slot = std::shared_ptr<void>;
    Result<Slot> take(const std::string& caller);

private:
    std::mutex mutex_;
    std::multiset<std::string> taken_;
};

}  // namespace posada::http

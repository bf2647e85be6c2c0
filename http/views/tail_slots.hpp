#pragma once

#include <memory>
#include <mutex>
#include <set>

#include "domain/problem.hpp"

namespace posada::http {

/// Limits the number of event streams that are open on this node.
class TailSlots {
public:
    static constexpr std::size_t max_in_all = 200;
    static constexpr std::size_t max_per_caller = 20;

    /// The slot is released when the last copy of this pointer is destroyed.
    using Slot = std::shared_ptr<void>;
    Result<Slot> take(const std::string& caller);

private:
    std::mutex mutex_;
    std::multiset<std::string> taken_;
};

}  // namespace posada::http

#include "http/views/tail_slots.hpp"

#include <fmt/format.h>

namespace posada::http {

Result<TailSlots::Slot> TailSlots::take(const std::string& caller) {
    const std::scoped_lock lock(mutex_);
    if (taken_.size() >= max_in_all || taken_.count(caller) >= max_per_caller) {
        return refuse(Code::rate_limited, fmt::format("At most {} streams can be open for each caller, and {} in all.",
                                                      max_per_caller, max_in_all));
    }
    return Slot(nullptr, [this, slot = taken_.insert(caller)](void* /*nothing*/) {
        const std::scoped_lock leaving(mutex_);
        taken_.erase(slot);
    });
}

}  // namespace posada::http

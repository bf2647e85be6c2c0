#include "events/fence.hpp"

#include <algorithm>

#include "events/flaws.hpp"

namespace posada {

void Fence::accept(Offset offset, Record record, std::vector<Entry>& counted) {
    next_offset_ = offset + 1;
    if (!record.entry) {
        if (record.claim.epoch > settled_.claim.epoch || flawed(Flaw::no_epoch_check)) {
            settled_.claim = record.claim;
            incomplete_.clear();
        }
    } else if ((record.claim == settled_.claim || flawed(Flaw::no_claim_check)) &&
               (record.entry->position == settled_.position + std::ssize(incomplete_) ||
                flawed(Flaw::no_position_check))) {
        incomplete_.push_back(*std::move(record.entry));
        if (incomplete_.back().remaining == 0) {
            settled_.position += std::ssize(incomplete_);
            std::ranges::move(incomplete_, std::back_inserter(counted));
            incomplete_.clear();
        }
    }
    if (incomplete_.empty()) settled_.offset = next_offset_;
}

}  // namespace posada

#pragma once

#include <optional>
#include <set>

#include "commands/writer/partition_state.hpp"
#include "events/snapshot_store.hpp"

namespace posada::commands {

/// A snapshot in progress. Packing millions of reservations at once would stall bookings for seconds, so they are
/// packed one slice at a time, between batches. The finished snapshot holds the partition state as of the last slice.
class SnapshotDraft {
public:
    /// Call this for every fact that is applied during the snapshot, since its reservation may be packed already.
    void note(const Fact& fact);
    /// Packs up to `most` reservations and up to `most` entries of the idempotency index. The last part also holds the
    /// rest of the partition state.
    SnapshotPart next_part(const PartitionState& loaded, std::size_t most);

private:
    bool begun_ = false;
    Serial next_reservation_ = 0;
    Serial next_idempotency_key_ = 0;
    std::set<ReservationId> changed_;
};

/// Unpacks a snapshot. It returns empty if a part is missing, or if the snapshot has another format.
std::optional<PartitionState> load_snapshot(const NextPart& next_part);

}  // namespace posada::commands

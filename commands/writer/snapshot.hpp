#pragma once

#include <optional>
#include <set>

#include "commands/writer/partition_state.hpp"
#include "events/snapshot_store.hpp"

namespace posada::commands {

/// A snapshot being made. Packing millions of reservations at once would hold bookings up for seconds, so they are
/// packed a slice at a time, between batches. The snapshot is of the ledger as it stands at the last slice.
class SnapshotDraft {
public:
    /// Must hear of every fact that the ledger takes in meanwhile, since its reservation may be packed already.
    void note(const Fact& fact);
    /// Packs up to `most` reservations and as many answers. If that was all, the rest of the ledger follows them.
    SnapshotPart next_part(const PartitionState& loaded, std::size_t most);

private:
    bool begun_ = false;
    Serial next_reservation_ = 0;
    Serial next_idempotency_key_ = 0;
    std::set<ReservationId> changed_;
};

/// Empty if a part is missing, or of another format.
std::optional<PartitionState> load_snapshot(const NextPart& next_part);

}  // namespace posada::commands

#pragma once

#include <optional>
#include <set>
#include <string>

#include "commands/ledger.hpp"
#include "domain/binary.hpp"

namespace posada::commands {

/// A snapshot being made. Packing millions of reservations at once would hold bookings up for seconds, so they are
/// packed a slice at a time, between batches. The snapshot is of the ledger as it stands at the last slice.
class SnapshotDraft {
public:
    explicit SnapshotDraft(const Ledger& ledger);

    /// Must hear of every fact that the ledger takes in meanwhile, since its reservation may be packed already.
    void note(const Fact& fact);
    /// Packs up to `most` reservations and as many answers. If that was all, it returns the snapshot.
    std::optional<std::string> add_slice(const Ledger& ledger, std::size_t most);

private:
    binary::Packer packer_;
    Serial next_reservation_ = 0;
    Serial next_answer_ = 0;
    std::set<ReservationId> changed_;
};

/// All at once.
std::string snapshot_of(const Ledger& ledger);
/// Empty if it is of another format.
std::optional<Ledger> ledger_in(std::string_view snapshot);

}  // namespace posada::commands

#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "commands/writer/partition_state.hpp"
#include "events/snapshot_store.hpp"

namespace posada::commands {

/// A snapshot that is being written. Packing millions of reservations at once would stall bookings for seconds, so they
/// are packed one slice at a time, between batches. Once it is whole, its further parts hold only what has changed.
class SnapshotDraft {
public:
    /// Call these for every fact that is applied, and for every reservation that leaves the state.
    void note(const Fact& fact);
    void note_gone(Uuid reservation) { reservations_.insert(reservation); }

    /// Packs about `most` reservations, lodgings and idempotency keys. The part is a last one if nothing is left.
    SnapshotPart next_part(const PartitionState& loaded, std::size_t most);

    /// True after a last part, and until the next one is begun.
    [[nodiscard]] bool is_whole() const { return is_whole_; }
    /// Whether so much of it is outdated that a new snapshot would load much faster.
    [[nodiscard]] bool is_bloated(const PartitionState& loaded) const;

private:
    using Ids = boost::unordered_flat_set<Uuid, boost::hash<Uuid>>;

    void pack_reservations(binary::Packer& packer, const ReservationStore& store, std::size_t most);
    void pack_lodgings(binary::Packer& packer, const State& state, std::size_t most);

    bool begun_ = false;
    bool is_whole_ = false;
    std::size_t next_store_part_ = 0;
    Serial next_idempotency_key_ = 0;
    // The size of all the parts, and of what is current in them. Years of history make a lodging large.
    std::size_t bytes_ = 0;
    std::size_t tail_bytes_ = 0;
    HashMap<Uuid, std::size_t> lodging_bytes_;
    // The reservations and idempotency keys in all the parts, and their size.
    std::size_t items_ = 0;
    std::size_t item_bytes_ = 0;
    // What has changed since it was last packed.
    Ids reservations_;
    Ids lodgings_;
};

/// Unpacks a snapshot. It returns empty if a part is missing, or if the snapshot has another format.
std::optional<PartitionState> load_snapshot(const NextPart& next_part);

}  // namespace posada::commands

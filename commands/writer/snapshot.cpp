#include "commands/writer/snapshot.hpp"

#include <utility>

#include "domain/binary.hpp"

namespace posada::commands {
namespace {

/// Raise the number when a member of the state changes, or when `evolve` applies an event differently. Older snapshots
/// are then ignored.
constexpr std::string_view snapshot_format = "posada snapshot 5";

/// The reservations that changed after their slice was packed.
using Changes = std::map<ReservationId, ReservationState>;

void pack_head(binary::Packer& packer, const PartitionState& loaded) {
    packer.put(snapshot_format, loaded.state.reservations.size(), loaded.idempotency.size());
}

bool unpack_head(binary::Unpacker& unpacker, PartitionState& loaded) {
    if (unpacker.next<std::string_view>() != snapshot_format) return false;
    loaded.state.reservations.reserve(unpacker.next<std::size_t>());
    loaded.idempotency.reserve(unpacker.next<std::size_t>());
    return true;
}

void pack_tail(binary::Packer& packer, const PartitionState& loaded, const std::set<ReservationId>& changed) {
    Changes changes;
    for (const auto id : changed) {
        if (auto reservation = loaded.state.reservations.find(id)) changes[id] = *std::move(reservation);
    }
    packer.put(changes, loaded.resume_at.text(), loaded.position, loaded.last_recorded, loaded.state);
}

void unpack_tail(binary::Unpacker& unpacker, PartitionState& loaded) {
    for (const auto& [id, reservation] : unpacker.next<Changes>()) loaded.state.reservations.replace(id, reservation);
    loaded.resume_at = Bookmark::parse(unpacker.next<std::string_view>()).value();
    unpacker.get(loaded.position, loaded.last_recorded, loaded.state);
}

}  // namespace

void SnapshotDraft::note(const Fact& fact) {
    if (!std::holds_alternative<ReservationMade>(fact)) changed_.insert({subject_of(fact)});
}

SnapshotPart SnapshotDraft::next_part(const PartitionState& loaded, std::size_t most) {
    binary::Packer packer;
    const bool is_first = !std::exchange(begun_, true);
    if (is_first) pack_head(packer, loaded);
    const auto reservations = loaded.state.reservations.pack_slice(packer, next_reservation_, most);
    const auto idempotency = loaded.idempotency.pack_slice(packer, next_idempotency_key_, most);
    const bool is_last = reservations < most && idempotency < most;
    packer.put(is_last);
    if (is_last) pack_tail(packer, loaded, changed_);
    return {.is_first = is_first, .is_last = is_last, .bytes = std::move(packer.bytes)};
}

std::optional<PartitionState> load_snapshot(const NextPart& next_part) {
    try {
        PartitionState loaded;
        for (bool is_first = true; const auto part = next_part(); is_first = false) {
            binary::Unpacker unpacker(*part);
            if (is_first && !unpack_head(unpacker, loaded)) break;
            loaded.state.reservations.unpack_slice(unpacker);
            loaded.idempotency.unpack_slice(unpacker);
            if (const bool is_last = unpacker.next<bool>(); is_last) {
                unpack_tail(unpacker, loaded);
                return loaded;
            }
        }
        return std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace posada::commands

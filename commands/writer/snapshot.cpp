#include "commands/writer/snapshot.hpp"

#include "domain/binary.hpp"

namespace posada::commands {
namespace {

/// Raise the number when a member of the state changes, or when `evolve` applies an event differently. Older snapshots,
/// and the archive that they rely on, are then ignored.
constexpr std::string_view snapshot_format = "posada snapshot 9";

/// The last packed form of each lodging. Only that one is worth unpacking.
using PackedLodgings = std::map<LodgingId, std::string>;

std::vector<Uuid> take_some(auto& ids, std::size_t most) {
    std::vector<Uuid> taken;
    for (auto id = ids.begin(); id != ids.end() && taken.size() < most;) {
        taken.push_back(*id);
        ids.erase(id++);
    }
    return taken;
}

void unpack_reservations(binary::Unpacker& unpacker, ReservationStore& store) {
    for (auto count = unpacker.next<std::size_t>(); count > 0; --count) {
        const auto id = unpacker.next<Uuid>();
        const auto bytes = unpacker.next<std::string_view>();
        bytes.empty() ? store.erase(id) : store.put(id, {bytes, false});
    }
}

void pack_tail(binary::Packer& packer, const PartitionState& loaded) {
    packer.put(loaded.resume_at.text(), loaded.position, loaded.last_recorded, loaded.archived, loaded.state.catalogue,
               loaded.state.deadlines);
}

void unpack_tail(binary::Unpacker unpacker, PartitionState& loaded) {
    loaded.resume_at = Bookmark::parse(unpacker.next<std::string_view>()).value();
    unpacker.get(loaded.position, loaded.last_recorded, loaded.archived, loaded.state.catalogue,
                 loaded.state.deadlines);
}

}  // namespace

void SnapshotDraft::note(const Fact& fact) {
    if (const auto lodging = lodging_of(fact)) lodgings_.insert(lodging->uuid);
    if (const auto reservation = reservation_of(fact)) reservations_.insert(reservation->uuid);
}

SnapshotPart SnapshotDraft::next_part(const PartitionState& loaded, std::size_t most) {
    binary::Packer packer;
    const bool is_first = !std::exchange(begun_, true);
    if (is_first) {
        packer.put(snapshot_format, loaded.idempotency.size());
        for (const auto& [id, lodging] : loaded.state.lodgings) lodgings_.insert(id.uuid);
    }
    pack_reservations(packer, loaded.state.reservations, most);
    const auto keys = loaded.idempotency.pack_slice(packer, next_idempotency_key_, most);
    items_ += keys;
    item_bytes_ += packer.bytes.size();
    const bool only_lodgings_left =
        keys < most && reservations_.empty() && next_store_part_ == ReservationStore::part_count;
    // Bookings keep changing the lodgings, so those come last.
    pack_lodgings(packer, loaded.state, only_lodgings_left ? most : 0);
    is_whole_ = only_lodgings_left && lodgings_.empty();
    packer.put(is_whole_);
    if (is_whole_) {
        const auto before = packer.bytes.size();
        pack_tail(packer, loaded);
        tail_bytes_ = packer.bytes.size() - before;
    }
    bytes_ += packer.bytes.size();
    return {.is_first = is_first, .is_last = is_whole_, .bytes = std::move(packer.bytes)};
}

void SnapshotDraft::pack_reservations(binary::Packer& packer, const ReservationStore& store, std::size_t most) {
    auto ids = take_some(reservations_, most);
    while (ids.size() < most && next_store_part_ < ReservationStore::part_count) {
        for (const auto& [id, packed] : store.part(next_store_part_++)) ids.push_back(id);
    }
    packer.put(ids.size());
    for (const auto id : ids) {
        // One that has left the state has no bytes.
        const auto* packed = store.packed(id);
        packer.put(id, packed != nullptr ? packed->bytes() : std::string_view());
    }
    items_ += ids.size();
}

void SnapshotDraft::pack_lodgings(binary::Packer& packer, const State& state, std::size_t most) {
    PackedLodgings lodgings;
    for (const auto id : take_some(lodgings_, most)) {
        binary::Packer one;
        one.put(state.lodgings.at({id}));
        lodging_bytes_[id] = one.bytes.size();
        lodgings[{id}] = std::move(one.bytes);
    }
    packer.put(lodgings);
}

bool SnapshotDraft::is_bloated(const PartitionState& loaded) const {
    const auto item_size = items_ > 0 ? item_bytes_ / items_ : 0;
    const auto current_items = loaded.state.reservations.size() + loaded.idempotency.size();
    auto current_bytes = (current_items * item_size) + tail_bytes_;
    for (const auto& [id, size] : lodging_bytes_) current_bytes += size;
    return bytes_ + (reservations_.size() * item_size) > 2 * current_bytes;
}

std::optional<PartitionState> load_snapshot(const NextPart& next_part) {
    try {
        PartitionState loaded;
        PackedLodgings lodgings;
        std::optional<std::string> tail;
        for (bool is_first = true; const auto part = next_part(); is_first = false) {
            binary::Unpacker unpacker(*part);
            if (is_first && unpacker.next<std::string_view>() != snapshot_format) break;
            if (is_first) loaded.idempotency.reserve(unpacker.next<std::size_t>());
            unpack_reservations(unpacker, loaded.state.reservations);
            loaded.idempotency.unpack_slice(unpacker);
            unpacker.get(lodgings);
            tail = unpacker.next<bool>() ? std::optional<std::string>(unpacker.rest()) : std::nullopt;
        }
        if (!tail) return std::nullopt;
        unpack_tail(binary::Unpacker(*tail), loaded);
        for (const auto& [id, bytes] : lodgings) binary::Unpacker(bytes).get(loaded.state.lodgings[id]);
        return loaded;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace posada::commands

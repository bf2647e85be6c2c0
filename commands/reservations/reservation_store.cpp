#include "commands/reservations/reservation_store.hpp"

#include <algorithm>

#include "domain/binary.hpp"

namespace posada::commands {
namespace {

/// What is packed before a reservation, so that it can be read without unpacking the rest.
struct PackedHead {
    std::int32_t ends = 0;
    Version version;
};
BOOST_DESCRIBE_STRUCT(PackedHead, (), (ends, version))

}  // namespace

ReservationStore::Packed::Packed(std::string_view bytes, bool is_archived)
    : bytes_(std::make_unique_for_overwrite<char[]>(bytes.size())),  // NOLINT(*-c-arrays)
      size_(static_cast<std::uint32_t>(bytes.size())),
      is_archived_(is_archived),
      ends_(binary::Unpacker(bytes).next<PackedHead>().ends) {
    bytes.copy(bytes_.get(), bytes.size());
}

ReservationState ReservationStore::Packed::unpacked() const {
    return binary::Unpacker(bytes()).next<std::pair<PackedHead, ReservationState>>().second;
}

void ReservationStore::put(ReservationId id, const ReservationState& reservation) {
    const auto ends = reservation.booking.expires_at ? latest_date : reservation.booking.check_out;
    binary::Packer packer;
    packer.bytes.reserve(256);
    packer.put(
        PackedHead{.ends = static_cast<std::int32_t>(ends.time_since_epoch().count()), .version = reservation.version},
        reservation);
    put(id.uuid, {packer.bytes, false});
}

void ReservationStore::put(Uuid id, Packed packed) {
    erase(id);
    ++counts_by_end_[packed.ends()];
    ++size_;
    parts_[part_of(id)].emplace(id, std::move(packed));
}

void ReservationStore::erase(Uuid id) {
    auto& part = parts_[part_of(id)];
    const auto found = part.find(id);
    if (found == part.end()) return;
    if (const auto ends = found->second.ends(); --counts_by_end_.at(ends) == 0) counts_by_end_.erase(ends);
    --size_;
    part.erase(found);
}

std::optional<ReservationState> ReservationStore::find(ReservationId id) const {
    const auto* found = packed(id.uuid);
    return found != nullptr ? std::optional(found->unpacked()) : std::nullopt;
}

ReservationState ReservationStore::at(ReservationId id) const {
    const auto* found = packed(id.uuid);
    if (found == nullptr) throw std::out_of_range("no earlier event made that reservation");
    return found->unpacked();
}

const ReservationStore::Packed* ReservationStore::packed(Uuid id) const {
    const auto& part = parts_[part_of(id)];
    const auto found = part.find(id);
    return found != part.end() ? &found->second : nullptr;
}

Version ReservationStore::version_of(ReservationId id) const {
    const auto* found = packed(id.uuid);
    return found != nullptr ? binary::Unpacker(found->bytes()).next<PackedHead>().version : Version{};
}

std::map<ReservationId, ReservationState> ReservationStore::of_lodging(LodgingId lodging) const {
    std::map<ReservationId, ReservationState> found;
    for (const auto& part : parts_) {
        for (const auto& [id, stored] : part) {
            // A reservation has its lodging's shard, which rules out nearly all without unpacking them.
            if (id.shard() != lodging.uuid.shard()) continue;
            if (auto reservation = stored.unpacked(); reservation.lodging_id == lodging)
                found.emplace(ReservationId{id}, std::move(reservation));
        }
    }
    return found;
}

std::size_t ReservationStore::count_ending_before(Date day) const {
    std::size_t total = 0;
    for (auto each = counts_by_end_.begin(); each != counts_by_end_.end() && each->first < day; ++each)
        total += each->second;
    return total;
}

}  // namespace posada::commands

#include "commands/reservations/reservation_store.hpp"

#include <algorithm>

#include "domain/binary.hpp"

namespace posada::commands {

ReservationStore::Slot ReservationStore::Slot::of(Uuid key, Version version, std::string_view packed) {
    Slot slot{.key = key,
              .version = version,
              .size = static_cast<std::uint32_t>(packed.size()),
              .bytes = std::make_unique_for_overwrite<char[]>(packed.size())};  // NOLINT(*-c-arrays)
    std::ranges::copy(packed, slot.bytes.get());
    return slot;
}

ReservationStore::Slot ReservationStore::Slot::of(ReservationId id, const ReservationState& reservation) {
    binary::Packer packer;
    packer.bytes.reserve(256);
    packer.put(reservation);
    return of(id.uuid, reservation.version, packer.bytes);
}

ReservationState ReservationStore::Slot::unpacked() const {
    return binary::Unpacker(packed()).next<ReservationState>();
}

ReservationStore::Number ReservationStore::add(ReservationId id, const ReservationState& reservation) {
    return slots_.add(Slot::of(id, reservation));
}

void ReservationStore::replace(ReservationId id, const ReservationState& reservation) {
    slot_of(id) = Slot::of(id, reservation);
}

std::optional<ReservationState> ReservationStore::find(ReservationId id) const {
    const auto* slot = slots_.find(id.uuid);
    return slot != nullptr ? std::optional(slot->unpacked()) : std::nullopt;
}

ReservationState ReservationStore::at(ReservationId id) const {
    return slot_of(id).unpacked();
}

std::pair<ReservationId, ReservationState> ReservationStore::numbered(Number number) const {
    const auto& slot = slots_.at(number);
    return {{slot.key}, slot.unpacked()};
}

Version ReservationStore::version_of(ReservationId id) const {
    const auto* slot = slots_.find(id.uuid);
    return slot != nullptr ? slot->version : Version{};
}

ReservationStore::Slot& ReservationStore::slot_of(ReservationId id) const {
    auto* slot = slots_.find(id.uuid);
    if (slot == nullptr) throw std::out_of_range("no earlier event made that reservation");
    return *slot;
}

std::size_t ReservationStore::pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const {
    const auto slice = slots_.slice(next, most);
    packer.put(slice.size());
    for (const auto& slot : slice) packer.put(slot.key, slot.version, slot.packed());
    return slice.size();
}

void ReservationStore::unpack_slice(binary::Unpacker& unpacker) {
    for (auto count = unpacker.next<std::size_t>(); count > 0; --count) {
        const auto key = unpacker.next<Uuid>();
        const auto version = unpacker.next<Version>();
        slots_.add(Slot::of(key, version, unpacker.next<std::string_view>()));
    }
}

}  // namespace posada::commands

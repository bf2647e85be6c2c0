#pragma once

#include <memory>
#include <optional>

#include "commands/indexed_deque.hpp"
#include "domain/reservation.hpp"

namespace posada::binary {
class Packer;
class Unpacker;
}  // namespace posada::binary

namespace posada::commands {

struct ReservationState {
    LodgingId lodging_id;
    Booking booking;
    CancellationPolicy cancellation_policy;
    /// As their events state them, so that importing the same row again can be told from a correction.
    Instant booked_at;
    Instant status_at;
    Version version;
    bool reviewed = false;
    bool erased = false;
};
BOOST_DESCRIBE_STRUCT(ReservationState, (),
                      (lodging_id, booking, cancellation_policy, booked_at, status_at, version, reviewed, erased))

/// A partition's reservations. They are most of a writer's memory and few are ever looked at again, so each is kept
/// packed, at a third of its size, and handed out as a copy.
class ReservationStore {
public:
    /// They count up from zero, in the order that reservations were added.
    using Number = std::uint32_t;

    Number add(ReservationId id, const ReservationState& reservation);
    void replace(ReservationId id, const ReservationState& reservation);

    [[nodiscard]] std::optional<ReservationState> find(ReservationId id) const;
    /// Throws std::out_of_range if there is none.
    [[nodiscard]] ReservationState at(ReservationId id) const;
    [[nodiscard]] std::pair<ReservationId, ReservationState> numbered(Number number) const;
    /// 0 if there is none.
    [[nodiscard]] Version version_of(ReservationId id) const;
    [[nodiscard]] std::size_t size() const { return slots_.items().size(); }

    void reserve(std::size_t count) { slots_.reserve(count); }
    /// Packs up to `most` from `next` on, moves that past them, and returns how many they were.
    std::size_t pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const;
    void unpack_slice(binary::Unpacker& unpacker);

private:
    struct Slot {
        Uuid key;
        Version version;
        std::uint32_t size = 0;
        std::unique_ptr<char[]> bytes;  // NOLINT(*-c-arrays): a string would add 24 bytes

        static Slot of(Uuid key, Version version, std::string_view packed);
        static Slot of(ReservationId id, const ReservationState& reservation);
        [[nodiscard]] std::string_view packed() const { return {bytes.get(), size}; }
        [[nodiscard]] ReservationState unpacked() const;
    };
    [[nodiscard]] Slot& slot_of(ReservationId id) const;

    IndexedDeque<Slot> slots_;
};

}  // namespace posada::commands

#pragma once

#include <memory>
#include <optional>

#include "commands/indexed_deque.hpp"
#include "domain/reservation.hpp"
#include "domain/stay_terms.hpp"

namespace posada::binary {
class Packer;
class Unpacker;
}  // namespace posada::binary

namespace posada::commands {

struct ReservationState {
    LodgingId lodging_id;
    Booking booking;
    CancellationPolicy cancellation_policy;
    /// These two times are kept as the events state them, to tell a repeated import of a row from a correction.
    Instant booked_at;
    Instant status_at;
    /// For imported times, the dates that they were given at the lodging.
    std::optional<Date> booked_on;
    std::optional<Date> status_on;
    Version version;
    bool reviewed = false;
    bool erased = false;
    /// False for a hold that has never become a booking.
    bool was_confirmed = false;
    bool was_imported = false;
    /// What the last import said, or else how it was booked. It is only kept once the reservation differs from that.
    std::optional<ImportBase> import_base;
    /// Once an edited export has changed it, what other files last said. To them, that edit was made in Posada.
    std::optional<ImportBase> other_files_base;

    /// Whether all that is known of it came from files.
    [[nodiscard]] bool is_only_imported() const { return was_imported && !import_base; }
    [[nodiscard]] ImportBase base_for_import() const {
        return import_base.value_or(ImportBase{
            .terms = StayTerms::of(booking), .status = booking.status, .version = was_imported ? version : Version{}});
    }
};
BOOST_DESCRIBE_STRUCT(ReservationState, (),
                      (lodging_id, booking, cancellation_policy, booked_at, status_at, booked_on, status_on, version,
                       reviewed, erased, was_confirmed, was_imported, import_base, other_files_base))

/// A partition's reservations. They take most of a writer's memory and few are ever read again, so each is stored
/// packed, at a third of its size. Lookups return a copy.
class ReservationStore {
public:
    /// Reservations are numbered from zero, in the order that they were added.
    using Number = std::uint32_t;

    Number add(ReservationId id, const ReservationState& reservation);
    void replace(ReservationId id, const ReservationState& reservation);

    [[nodiscard]] std::optional<ReservationState> find(ReservationId id) const;
    /// Throws std::out_of_range if there is no such reservation.
    [[nodiscard]] ReservationState at(ReservationId id) const;
    [[nodiscard]] std::pair<ReservationId, ReservationState> numbered(Number number) const;
    /// Returns 0 if there is no such reservation.
    [[nodiscard]] Version version_of(ReservationId id) const;
    [[nodiscard]] std::size_t size() const { return slots_.items().size(); }

    void reserve(std::size_t count) { slots_.reserve(count); }
    /// Packs up to `most` reservations starting at `next`, advances `next`, and returns how many were packed.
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

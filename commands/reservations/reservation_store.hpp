#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <functional>
#include <map>

#include "commands/desk/account.hpp"
#include "domain/reservation.hpp"
#include "domain/stay_terms.hpp"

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
    std::optional<Group> group;
    /// True once its contact has been corrected, so that its guest may not be that of the rest of its group.
    bool has_own_contact = false;
    /// It is empty until the desk has something to note.
    std::optional<Account> account;
    /// The stay as it was before an early check-out, while the guest stays checked out.
    std::optional<Booking> before_leaving;

    /// Whether all that is known of it came from files.
    [[nodiscard]] bool is_only_imported() const { return was_imported && !import_base; }
    [[nodiscard]] ImportBase base_for_import() const {
        return import_base.value_or(ImportBase{
            .terms = StayTerms::of(booking), .status = booking.status, .version = was_imported ? version : Version{}});
    }
};
BOOST_DESCRIBE_STRUCT(ReservationState, (),
                      (lodging_id, booking, cancellation_policy, booked_at, status_at, booked_on, status_on, version,
                       reviewed, erased, was_confirmed, was_imported, import_base, other_files_base, group,
                       has_own_contact, account, before_leaving))

/// The reservations that a writer has in memory: all that are not finished, and the finished ones that it has not
/// archived yet or has fetched back. Few are ever read again, so each is stored packed, at a third of its size. Lookups
/// return a copy.
class ReservationStore {
public:
    /// The store is split into parts, so that neither rehashing nor a walk through one stalls bookings.
    static constexpr std::size_t part_count = 256;

    /// A reservation as it is stored.
    class Packed {
    public:
        Packed() = default;
        Packed(std::string_view bytes, bool is_archived);

        [[nodiscard]] std::string_view bytes() const { return {bytes_.get(), size_}; }
        [[nodiscard]] ReservationState unpacked() const;
        /// Its check-out day, or never if it has a deadline.
        [[nodiscard]] Date ends() const { return Date(Days(ends_)); }
        /// True if the archive has just these bytes.
        [[nodiscard]] bool is_archived() const { return is_archived_; }

    private:
        std::unique_ptr<char[]> bytes_;  // NOLINT(*-c-arrays): a string would add 24 bytes
        std::uint32_t size_ : 31 = 0;
        bool is_archived_ : 1 = false;
        std::int32_t ends_ = 0;
    };
    using Part = boost::unordered_flat_map<Uuid, Packed, boost::hash<Uuid>>;

    void put(ReservationId id, const ReservationState& reservation);
    void put(Uuid id, Packed packed);
    void erase(Uuid id);

    [[nodiscard]] std::optional<ReservationState> find(ReservationId id) const;
    /// Throws std::out_of_range if there is no such reservation.
    [[nodiscard]] ReservationState at(ReservationId id) const;
    /// Returns null if there is no such reservation.
    [[nodiscard]] const Packed* packed(Uuid id) const;
    /// Returns 0 if there is no such reservation.
    [[nodiscard]] Version version_of(ReservationId id) const;
    /// In order of id.
    [[nodiscard]] std::map<ReservationId, ReservationState> of_lodging(LodgingId lodging) const;

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t count_ending_before(Date day) const;
    [[nodiscard]] const Part& part(std::size_t number) const { return parts_.at(number); }

private:
    static std::size_t part_of(Uuid id) { return hash_value(id) % part_count; }

    std::vector<Part> parts_{part_count};
    std::map<Date, std::size_t> counts_by_end_;
    std::size_t size_ = 0;
};

}  // namespace posada::commands

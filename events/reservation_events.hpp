#pragma once

#include "domain/reservation.hpp"
#include "events/invalidates.hpp"

// An event that changes a reservation's terms carries all the terms, so a consumer needs no earlier event and no
// business rule.
namespace posada {

struct ReservationMade {
    static constexpr std::string_view type = "posada.reservation.made.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Booking booking;
    CancellationPolicy cancellation_policy;
    Language language = Language::es;
    /// A Contact, as encrypted JSON.
    Sealed contact;
    /// The reservations that were booked together with it, itself included. Their events follow each other.
    std::optional<Group> group;
    /// True if staff passed over the lodging's rules.
    std::optional<bool> rules_overridden;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = booking.stay()}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReservationMade, (),
                      (reservation_id, lodging_id, booking, cancellation_policy, language, contact, group,
                       rules_overridden))

/// Who or what caused a change to a reservation.
BOOST_DEFINE_FIXED_ENUM_CLASS(Cause, std::uint8_t, guest, staff, deadline, lodging_deleted, imported)

struct ReservationStatusChanged {
    static constexpr std::string_view type = "posada.reservation.status_changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Booking booking;
    Status previous_status = Status::created;
    Cause cause = Cause::staff;
    std::optional<Sealed> description;
    /// When the change happened, if that was before it was recorded. This is a deadline or an imported time.
    std::optional<Instant> at;
    /// For an imported time, its date at the lodging.
    std::optional<Date> day;
    /// True if an edited export of Posada's own said so.
    std::optional<bool> from_export;
    /// The other hold of its group that was confirmed with it, and whose mail is for both. Its event comes last.
    std::optional<ReservationId> confirmed_with;
    /// True if it was a booking that waited for its deposit.
    std::optional<bool> awaited_deposit;
    /// True if a payment online has caused it.
    std::optional<bool> paid_online;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = booking.stay()}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReservationStatusChanged, (),
                      (reservation_id, lodging_id, booking, previous_status, cause, description, at, day, from_export,
                       confirmed_with, awaited_deposit, paid_online))

/// The reservation's dates, guests, room type, number of rooms, plan, extras, promo code or contact have changed.
struct ReservationChanged {
    static constexpr std::string_view type = "posada.reservation.changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Booking booking;
    Booking previous;
    Cause cause = Cause::staff;
    /// The guest's new contact, if it has been corrected.
    std::optional<Sealed> contact;
    /// True if an edited export of Posada's own said so.
    std::optional<bool> from_export;
    /// The policy of its new plan, if the plan has changed.
    std::optional<CancellationPolicy> cancellation_policy;
    /// True if staff passed over the lodging's rules.
    std::optional<bool> rules_overridden;
    /// True if a check-out has freed the last nights, and false if undoing it has taken them back.
    std::optional<bool> left_early;
    /// What goes back of a payment that came after the reservation had ended. Nothing else has changed.
    std::optional<Money> late_payment_refunded;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = booking.stay().spanning(previous.stay())}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReservationChanged, (),
                      (reservation_id, lodging_id, booking, previous, cause, contact, from_export, cancellation_policy,
                       rules_overridden, left_early, late_payment_refunded))

/// A reservation imported from another system, accepted as stated. If `previous` is set, the event corrects an existing
/// reservation and replaces its history.
struct ReservationImported {
    static constexpr std::string_view type = "posada.reservation.imported.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    std::string reference;
    Booking booking;
    std::optional<Booking> previous;
    /// When the reservation was booked.
    Instant at;
    /// The date of `at` at the lodging. Events of format 1 lack it.
    std::optional<Date> day;
    /// Empty if no contact is known, or if the existing contact is unchanged.
    std::optional<Sealed> contact;
    /// True if an edited export of Posada's own said so.
    std::optional<bool> from_export;

    [[nodiscard]] Invalidates invalidates() const {
        return {.nights = previous ? booking.stay().spanning(previous->stay()) : booking.stay()};
    }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReservationImported, (),
                      (reservation_id, lodging_id, reference, booking, previous, at, day, contact, from_export))

struct ContactErased {
    static constexpr std::string_view type = "posada.reservation.contact_erased.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    /// The keys of the buyers on its invoices that need no longer be kept, and are erased too.
    std::optional<std::vector<std::int64_t>> buyer_keys;
    /// If other invoices must keep their buyers, the day from which none must.
    std::optional<Date> buyers_kept_until;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ContactErased, (), (reservation_id, lodging_id, buyer_keys, buyers_kept_until))

struct ReviewPosted {
    static constexpr std::string_view type = "posada.review.posted.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    ReviewId review_id;
    int score = 0;
    Sealed text;
    /// When it was written, if that was before it was recorded.
    std::optional<Instant> at;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReviewPosted, (), (reservation_id, lodging_id, review_id, score, text, at))

struct ReviewModerated {
    static constexpr std::string_view type = "posada.review.moderated.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    bool hidden = false;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(ReviewModerated, (), (reservation_id, lodging_id, hidden))

}  // namespace posada

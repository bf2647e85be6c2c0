#pragma once

#include "domain/reservation.hpp"
#include "domain/reservation_code.hpp"

namespace posada::queries {

struct DatedPrice {
    Date date;
    Money price;
};
BOOST_DESCRIBE_STRUCT(DatedPrice, (), (date, price))

/// Pairs each night's price with its date, starting at check-in.
std::vector<DatedPrice> dated(Date check_in, const std::vector<Money>& prices);

struct HistoryStep {
    Status status = Status::created;
    /// It is empty if no description was given, or if it has been erased.
    std::string description;
    Instant at;
    /// This is not part of the JSON.
    bool by_staff = false;
};
BOOST_DESCRIBE_STRUCT(HistoryStep, (), (status, description, at))

/// `none` is for an imported stay without a guest. `lost` means that the vault lacks a key that nobody erased.
BOOST_DEFINE_FIXED_ENUM_CLASS(ContactState, std::uint8_t, kept, none, erased, lost)

struct Reservation {
    ReservationId id;
    Version version;
    /// The code is shown only to a caller who made the reservation or presented the code.
    Clearable<ReservationCode> code;
    /// The reservation's id in the system that it was imported from.
    std::optional<std::string> reference;
    Status status = Status::created;
    LodgingId lodging_id;
    std::string lodging_name;
    std::string room_type;
    int rooms = 1;
    /// After a move in mid-stay, the rooms of the first nights. `room_type` and `rooms` are those of the nights after.
    std::optional<std::vector<RoomSpan>> earlier_rooms;
    Date check_in;
    Date check_out;
    Party guests;
    /// If it is empty, `contact_state` says why.
    std::optional<Contact> contact;
    ContactState contact_state = ContactState::kept;
    Language language = Language::es;
    Currency currency;
    Money total;
    std::vector<DatedPrice> nights;
    std::optional<Instant> expires_at;
    CancellationPolicy cancellation_policy;
    std::optional<Money> cancellation_fee;
    /// What the guest already owed when they changed the stay. Cancelling costs them at least this.
    std::optional<Money> minimum_cancellation_fee;
    /// Every status that the reservation has had, oldest first.
    std::vector<HistoryStep> history;
    /// False for a hold that has never become a booking.
    bool was_confirmed = false;
    bool reviewed = false;
    std::string address;
    std::string phone;
    std::string confirmation_message;

    // These are not part of the JSON.
    TimeZone time_zone;
    Date last_free_day;
    /// True if this is an earlier version of a reservation that is no longer on the books.
    bool has_ended_since = false;

    /// Call this once the status is set, because only a booking that stands is shown the confirmation message.
    void set_lodging(const LodgingDetails& lodging);
    /// Withholds the confirmation message once the stay is over. A door code is changed for the next guest.
    void hide_message_after_stay(Instant now);
};
BOOST_DESCRIBE_STRUCT(Reservation, (),
                      (id, version, code, reference, status, lodging_id, lodging_name, room_type, rooms, check_in,
                       check_out, guests, contact, language, currency, total, nights, expires_at, cancellation_policy,
                       cancellation_fee, history, reviewed, address, phone, confirmation_message, earlier_rooms,
                       minimum_cancellation_fee, was_confirmed, contact_state))

}  // namespace posada::queries

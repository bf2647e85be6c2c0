#pragma once

#include "domain/reservation.hpp"
#include "domain/reservation_code.hpp"

namespace posada::queries {

struct DatedPrice {
    /// The day on which the night begins.
    Date date;
    /// The night's price, for all the rooms and guests.
    Money price;
};
BOOST_DESCRIBE_STRUCT(DatedPrice, (), (date, price))

/// Pairs each night's price with its date, starting at check-in.
std::vector<DatedPrice> dated(Date check_in, const std::vector<Money>& prices);

struct HistoryStep {
    /// The status that the reservation took.
    Status status = Status::created;
    /// The note that came with it. It is empty if there was none, or if it has been erased.
    std::string description;
    /// When it did.
    Instant at;
    /// This is not part of the JSON.
    bool by_staff = false;
};
BOOST_DESCRIBE_STRUCT(HistoryStep, (), (status, description, at))

/// `none` is for an imported stay without a guest. `lost` means that the vault lacks a key that nobody erased.
BOOST_DEFINE_FIXED_ENUM_CLASS(ContactState, std::uint8_t, kept, none, erased, lost)

/// Its other members are as in Stay.
struct Reservation {
    /// The reservation's id.
    ReservationId id;
    /// It rises with each change, and is the ETag.
    Version version;
    /// The guest's secret, to send as a bearer token. Only a caller who made the reservation or has the code is shown
    /// it.
    Clearable<ReservationCode> code;
    /// Its id in the system that it was imported from, or null.
    std::optional<std::string> reference;
    /// `held`, `created`, `pending_payment` and `accepted` take rooms. The others have freed them.
    Status status = Status::created;
    /// The lodging's id.
    LodgingId lodging_id;
    /// The lodging's name.
    std::string lodging_name;
    /// The room type's code.
    std::string room_type;
    /// The room type's name, or its code if the lodging no longer has it.
    std::string room_name;
    /// The number of rooms.
    int rooms = 1;
    /// After a move in mid-stay, the rooms of the first nights. `room_type` and `rooms` are those of the nights after.
    std::optional<std::vector<RoomSpan>> earlier_rooms;
    Date check_in;
    Date check_out;
    /// Who stays.
    Party guests;
    /// Who booked. If it is null, `contact_state` says why.
    std::optional<Contact> contact;
    /// Whether the guest's details are kept, were never given, have been erased, or were lost with their key.
    ContactState contact_state = ContactState::kept;
    /// The language of the guest's mail.
    Language language = Language::es;
    /// The currency of the amounts.
    Currency currency;
    /// The price of the whole stay.
    Money total;
    /// The price of each night. They add up to the total.
    std::vector<DatedPrice> nights;
    /// When a hold or a pending payment expires, or null.
    std::optional<Instant> expires_at;
    /// The lodging's policy at the time of booking.
    CancellationPolicy cancellation_policy;
    /// What the guest's cancellation has cost, or null.
    std::optional<Money> cancellation_fee;
    /// What the guest already owed when they changed the stay. Cancelling costs them at least this.
    std::optional<Money> minimum_cancellation_fee;
    /// Every status that the reservation has had, oldest first.
    std::vector<HistoryStep> history;
    /// False for a hold that has never become a booking.
    bool was_confirmed = false;
    /// Whether the guest has posted a review.
    bool reviewed = false;
    /// The lodging's address.
    std::string address;
    /// The lodging's phone number.
    std::string phone;
    /// The lodging's message for its guests. It is empty unless the booking stands.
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
                       minimum_cancellation_fee, was_confirmed, contact_state, room_name))

}  // namespace posada::queries

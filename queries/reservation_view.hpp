#pragma once

#include "domain/reservation_code.hpp"
#include "queries/price_view.hpp"

namespace posada::queries {

/// Its other members are as in Party.
struct PartyWithAges : Party {
    /// The ages of the guests under 18. It is left out if none were given.
    Omissible<std::vector<int>> ages;
};
BOOST_DESCRIBE_STRUCT(PartyWithAges, (Party), (ages))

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

struct ReservationIdentity {
    /// The reservation's id.
    ReservationId id;
    /// It rises with each change, and is the ETag.
    Version version;
};
BOOST_DESCRIBE_STRUCT(ReservationIdentity, (), (id, version))

/// Its other members are as in Stay.
struct Reservation : ReservationIdentity, PriceView {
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
    PartyWithAges guests;
    /// Who booked. If it is null, `contact_state` says why.
    std::optional<Contact> contact;
    /// Whether the guest's details are kept, were never given, have been erased, or were lost with their key.
    ContactState contact_state = ContactState::kept;
    /// The language of the guest's mail.
    Language language = Language::es;
    /// When a hold or a pending payment expires, or null.
    std::optional<Instant> expires_at;
    /// What the guest's cancellation has cost, or null.
    std::optional<Money> cancellation_fee;
    /// What the guest already owed when they changed the stay. Cancelling costs them at least this.
    std::optional<Money> minimum_cancellation_fee;
    /// Every status that the reservation has had, oldest first.
    std::vector<HistoryStep> history;
    /// False for a hold that has never become a booking, and for a booking that has never got past its deposit.
    bool was_confirmed = false;
    /// Whether the guest has posted a review.
    bool reviewed = false;
    /// The lodging's address.
    std::string address;
    /// The lodging's phone number.
    std::string phone;
    /// The lodging's message for its guests. It is empty unless the booking stands.
    std::string confirmation_message;
    /// The id that it shares with the reservations that were booked together with it, or null.
    std::optional<GroupId> group_id;
    /// Whether the guest has checked in, and out.
    Presence presence = Presence::expected;
    /// After an erasure, the day until which its invoices keep their buyers, or null.
    std::optional<Date> buyers_kept_until;
    /// What must be paid by `expires_at` for a traveller's new booking to stand, or null.
    std::optional<Money> deposit_due;
    /// When check-in starts, on the lodging's clock. It is left out if the lodging has not said.
    Omissible<ClockTime> check_in_time;
    /// When check-out ends. It is left out if the lodging has not said.
    Omissible<ClockTime> check_out_time;

    // These are not part of the JSON.
    TimeZone time_zone;
    Date last_free_day;
    /// True if this is an earlier version of a reservation that is no longer on the books.
    bool has_ended_since = false;

    /// What the guest is charged for the stay: its total while it takes rooms, and otherwise any fee.
    [[nodiscard]] Money cost() const {
        return Booking{.currency = currency, .total = total, .status = status, .cancellation_fee = cancellation_fee}
            .cost();
    }
    /// How many rooms it has on that night.
    [[nodiscard]] int rooms_on(Date night) const;
    /// Call this once the policy is set.
    void set_booking(const Booking& booking);
    /// Call this once the status is set, because only a booking that stands is shown the confirmation message.
    void set_lodging(const LodgingDetails& lodging);
    /// Withholds the confirmation message once the stay is over. A door code is changed for the next guest.
    void hide_message_after_stay(Instant now);
};
BOOST_DESCRIBE_STRUCT(Reservation, (ReservationIdentity, PriceView),
                      (code, reference, status, lodging_id, lodging_name, room_type, rooms, check_in, check_out, guests,
                       contact, language, expires_at, cancellation_fee, history, reviewed, address, phone,
                       confirmation_message, earlier_rooms, minimum_cancellation_fee, was_confirmed, contact_state,
                       room_name, group_id, presence, buyers_kept_until, deposit_due, check_in_time, check_out_time))

}  // namespace posada::queries

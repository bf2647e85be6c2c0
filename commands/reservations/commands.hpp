#pragma once

#include "commands/decision.hpp"
#include "domain/pricing/order.hpp"

namespace posada::commands {

struct LodgingState;
struct ReservationState;

/// Once a reservation reaches this version, its guest can make no more changes to it.
constexpr Version max_version_for_guests{200};

struct Book {
    ReservationId id;
    LodgingId lodging_id;
    std::optional<std::string> room_type;
    StayRequest request;
    std::optional<Money> expected_total;
    bool hold = false;
    Language language = Language::es;
    Sealed contact;
    /// It is empty if nothing is chosen, so that a node of the last release can take the command.
    std::optional<Choices> choices;
};
BOOST_DESCRIBE_STRUCT(Book, (), (id, lodging_id, room_type, request, expected_total, hold, language, contact, choices))

constexpr std::size_t max_group_size = 20;

/// Books all the members, or none. They have the same lodging and stay.
struct BookGroup {
    GroupId id;
    std::vector<Book> members;
    std::optional<Money> expected_total;
};
BOOST_DESCRIBE_STRUCT(BookGroup, (), (id, members, expected_total))

/// What staff charge for a cancellation or a no-show.
struct Fee {
    /// If it is empty, the reservation's cancellation policy decides.
    std::optional<Money> amount;

    static Parsed<Fee> parse(std::string_view text) {
        if (text == "policy") return Fee{};
        const auto stated = Money::parse(text);
        if (!stated) return must("be an amount such as 120.50, or policy");
        return Fee{*stated};
    }
    static TextShape shape() { return {.pattern = R"(^(\d+(\.\d+)?|policy)$)", .example = "policy", .numeric = true}; }
    [[nodiscard]] std::string text() const { return amount ? amount->text() : "policy"; }
};

struct SetStatus {
    ReservationId id;
    Status status = Status::created;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
    std::optional<Sealed> description;
    /// The deadline of a pending payment.
    std::optional<Instant> expires_at;
    std::optional<Fee> fee;
};
BOOST_DESCRIBE_STRUCT(SetStatus, (), (id, status, cause, description, expires_at, fee))

struct StayPatch {
    /// The new day of arrival.
    std::optional<Date> check_in;
    /// The new day of departure.
    std::optional<Date> check_out;
    /// If it is given, it replaces the whole party.
    std::optional<GuestsWithAges> guests;
    /// The code of the room type to move to.
    std::optional<RoomCode> room_type;
    /// The new number of rooms.
    std::optional<RoomCount> rooms;
    /// The total that the caller has agreed to. With any other, the change is refused as `price_changed`.
    std::optional<Money> expected_total;
    /// For staff: the change also applies to the nights that have passed.
    std::optional<bool> correct_past;
    /// The code of the plan to move to. The nights that are left are sold again under it, and its policy applies.
    std::optional<RuleCode> rate_plan;
    /// If it is given, it replaces the extras that the guest has chosen.
    std::optional<RuleCodes> extras;
    /// The country that the guests live in. Null stands for the lodging's.
    Clearable<KnownCountry> residence;
    /// The first night that `room_type`, `rooms` or `nightly_price` is for. Earlier nights keep their rooms and prices.
    /// If it is not given, it is the first night that has not passed.
    std::optional<Date> from;
    /// For staff: the price of each room on each night that is new or moved, and on every night from `from` on.
    std::optional<Money> nightly_price;
    /// For staff: pass over stay rules, closures and the booking window, and allow nights to be added in the past.
    std::optional<bool> override_rules;
};
BOOST_DESCRIBE_STRUCT(StayPatch, (),
                      (check_in, check_out, guests, room_type, rooms, expected_total, correct_past, rate_plan, extras,
                       residence, from, nightly_price, override_rules))

struct ChangeReservation {
    ReservationId id;
    StayPatch changes;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
    /// The size that the caller has been allowed. It stops two changes made at once from multiplying each other.
    std::optional<int> max_room_nights;
    Clearable<PromoKey> promo;
};
BOOST_DESCRIBE_STRUCT(ChangeReservation, (), (id, changes, cause, max_room_nights, promo))

/// Expires a hold or a pending payment. The writer issues this command itself when the deadline has passed.
struct Expire {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(Expire, (), (id))

/// Replaces the guest's details.
struct CorrectContact {
    ReservationId id;
    Sealed contact;
    /// The version that the details which are not corrected were read from.
    Version based_on;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
};
BOOST_DESCRIBE_STRUCT(CorrectContact, (), (id, contact, based_on, cause))

/// Records that a guest's personal data was erased. The erasure itself is done by deleting keys from the vault.
struct EraseContact {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(EraseContact, (), (id))

Decision decide(const State& state, const Book& command, Instant now);
Decision decide(const State& state, const BookGroup& command, Instant now);
Decision decide(const State& state, const SetStatus& command, Instant now);
Decision decide(const State& state, const ChangeReservation& command, Instant now);
Decision decide(const State& state, const Expire& command, Instant now);
Decision decide(const State& state, const CorrectContact& command, Instant now);
Decision decide(const State& state, const EraseContact& command, Instant now);

/// A group is held as one, so it is confirmed as one. The members that still have the same guest share one mail.
std::vector<Fact> confirm_rest_of_group(const State& state, const SetStatus& command, const ReservationState& confirmed,
                                        Instant now);

/// Builds the fact of a reservation taking a status. A new status ends any deadline, and a revival ends any fee.
/// Only a booking that is cancelled or not shown up for keeps its use of a promo code when it ends.
ReservationStatusChanged status_change(ReservationId id, const ReservationState& reservation, Status status,
                                       Cause cause);

Result<> check_takes_rooms(const Booking& booking);
/// Checks that a reservation can have back what it gave up: its nights from `first` on, and its promo code.
Result<> check_can_retake(const LodgingState& lodging, const Booking& before, const Booking& after, Date first);
Result<> check_guest_change_limit(const ReservationState& reservation, Cause cause);

}  // namespace posada::commands

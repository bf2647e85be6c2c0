#pragma once

#include <span>

#include "domain/lodging.hpp"
#include "domain/pricing/sale.hpp"

namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Status, std::uint8_t, held, created, pending_payment, accepted, rejected, expired,
                              cancelled, no_show)
BOOST_DEFINE_FIXED_ENUM_CLASS(Language, std::uint8_t, es, en)
BOOST_DEFINE_FIXED_ENUM_CLASS(Presence, std::uint8_t, expected, in_house, departed)

/// Whether reports count a reservation with this status.
constexpr bool is_on_the_books(Status status) {
    return status == Status::created || status == Status::pending_payment || status == Status::accepted;
}

constexpr bool takes_rooms(Status status) {
    return status == Status::held || is_on_the_books(status);
}

/// The room's `price` on a night for the whole party, and the plan's rate that it was calculated from.
struct NightPrice {
    Money rate;
    Pricing pricing = Pricing::per_guest;
    Money price;

    bool operator==(const NightPrice&) const = default;
};
BOOST_DESCRIBE_STRUCT(NightPrice, (), (rate, pricing, price))

Money total_of(const std::vector<NightPrice>& nights);
Money total_of(const std::vector<Charge>& charges);

/// What a night adds to the reports.
struct Takings {
    /// Net of tax, as `extras` is.
    Money rooms;
    Money extras;
    Money taxes;
};

/// The rooms that a reservation has on some consecutive nights.
struct RoomSpan : Stay {
    /// The code of the room type on those nights.
    std::string room_type;
    /// The number of rooms on those nights.
    int rooms = 1;

    bool operator==(const RoomSpan&) const = default;
};
BOOST_DESCRIBE_STRUCT(RoomSpan, (Stay), (room_type, rooms))

/// Makes one of neighbouring spans that have the same rooms.
std::vector<RoomSpan> joined(std::span<const RoomSpan> spans);

/// The named rooms that a reservation has on some consecutive nights.
struct Assignment : Stay {
    Codes names;

    bool operator==(const Assignment&) const = default;
};
BOOST_DESCRIBE_STRUCT(Assignment, (Stay), (names))

/// What cancelling would have cost when the guest changed the stay. No later cancellation by the guest costs less.
struct OwedFee {
    Money amount;
    /// The last day on which cancelling was free.
    Date free_until;

    bool operator==(const OwedFee&) const = default;
};
BOOST_DESCRIBE_STRUCT(OwedFee, (), (amount, free_until))

/// The terms of a reservation at one moment.
struct Booking {
    std::string room_type;
    int rooms = 1;
    Date check_in;
    Date check_out;
    Party guests;
    Currency currency;
    Money total;
    /// One price for each night, in order.
    std::vector<NightPrice> nights;
    Status status = Status::created;
    /// When a hold or a pending payment expires.
    std::optional<Instant> expires_at;
    /// The fee that the guest owes after cancelling.
    std::optional<Money> cancellation_fee;
    std::optional<OwedFee> owed_fee;
    /// After a move in mid-stay, the rooms of the first nights. `room_type` and `rooms` are those of the nights after.
    std::optional<std::vector<RoomSpan>> earlier_rooms;
    /// It is empty if the stay has no plan, extra, tax or promo code. Its total is then the sum of its nights' prices.
    std::optional<Sale> sale;
    /// In order of date. A night may have fewer names than rooms. It is empty if no night has any.
    std::optional<std::vector<Assignment>> assignments;
    /// It is empty while the guest is expected.
    std::optional<Presence> presence;
    /// True for a traveller's new booking while its deposit is due online. Until then it binds them no more than a
    /// hold.
    std::optional<bool> awaits_deposit;

    [[nodiscard]] Stay stay() const { return {.check_in = check_in, .check_out = check_out}; }
    [[nodiscard]] std::vector<Money> prices() const;
    /// What the total is made of, in order of date.
    [[nodiscard]] std::vector<Charge> charges() const;
    /// One for each night, in order.
    [[nodiscard]] std::vector<Takings> takings() const;
    /// What the total must be.
    [[nodiscard]] Money sum_of_parts() const { return sale ? total_of(sale->charges) : total_of(nights); }
    /// The `sale`, or else a plain one that says the same as the nights' prices.
    [[nodiscard]] Sale sale_or_plain() const;
    /// Sets the `sale` and the total from a sale whose nights and charges are complete.
    void set_sale(Sale complete);
    /// The promo code that it counts as a use of.
    [[nodiscard]] std::optional<PromoId> promo_in_use() const {
        return sale && sale->promo && sale->promo->counts ? std::optional(sale->promo->id) : std::nullopt;
    }
    [[nodiscard]] int rooms_taken() const { return takes_rooms(status) ? rooms : 0; }

    [[nodiscard]] int room_nights() const;
    /// The rooms of all its nights, in order and whatever its status.
    [[nodiscard]] std::vector<RoomSpan> spans() const;
    /// The span that has that night of the stay.
    [[nodiscard]] RoomSpan span_on(Date night) const;
    /// How many rooms of that type it takes on that night.
    [[nodiscard]] int rooms_taken_on(Date night, std::string_view type) const;
    /// Sets `room_type`, `rooms` and `earlier_rooms` from spans that cover the stay in order.
    void set_spans(std::span<const RoomSpan> all);
    /// A stay that takes rooms has no fee, and one that takes none has no named room and no guest in it.
    void set_status(Status next);
    /// The named rooms that it has on that night.
    [[nodiscard]] const Codes& room_names_on(Date night) const;
    /// Sets `assignments` from the names of each night, in order.
    void set_room_names(std::span<const Codes> by_night);
    /// The night of the stay that is nearest to that day.
    [[nodiscard]] Date night_nearest(Date day) const { return std::clamp(day, check_in, stay().last_night()); }
    /// The day on which it ends if the guest leaves today. A guest who leaves on the day of arrival keeps that night.
    [[nodiscard]] Date earliest_departure(Date today) const { return std::max(today, check_in + Days(1)); }
    /// What the guest is charged for it: its total while it takes rooms, and otherwise any fee.
    [[nodiscard]] Money cost() const {
        return takes_rooms(status) ? total : cancellation_fee.value_or(Money::zero(currency));
    }
    /// The part of the total that is due in advance.
    [[nodiscard]] Money deposit() const {
        return total.scaled(sale ? sale->deposit_percent.thousandths : 0, Percent::whole, currency);
    }
    /// What a pending payment waits for.
    [[nodiscard]] Money due_in_advance() const { return deposit().minor > 0 ? deposit() : total; }
    [[nodiscard]] bool is_tentative() const { return status == Status::held || awaits_deposit; }
    void end_deadline() {
        expires_at.reset();
        awaits_deposit.reset();
    }
    /// The same booking without the nights from `day` on. At least one night must be left.
    [[nodiscard]] Booking ending_on(Date day) const;
    bool operator==(const Booking&) const = default;
};
BOOST_DESCRIBE_STRUCT(Booking, (),
                      (room_type, rooms, check_in, check_out, guests, currency, total, nights, status, expires_at,
                       cancellation_fee, owed_fee, earlier_rooms, sale, assignments, presence, awaits_deposit))

/// Whether reports count a night of it that has passed.
inline bool has_slept_nights(const Booking& booking, Date today) {
    return is_on_the_books(booking.status) && booking.check_in < today;
}

/// The fee that a guest pays for cancelling today, or empty if the guest can no longer cancel.
std::optional<Money> cancellation_fee(const Booking& booking, CancellationPolicy policy, Date today);
/// The last day on which the guest can cancel for free. It may have passed.
Date last_free_day(const Booking& booking, CancellationPolicy policy);

/// Reservations that were booked together.
struct Group {
    GroupId id;
    std::vector<ReservationId> reservation_ids;
};
BOOST_DESCRIBE_STRUCT(Group, (), (id, reservation_ids))

struct Contact {
    /// The guest's first name.
    std::string first_name;
    /// The guest's last name.
    std::string last_name;
    /// Where the guest's mail goes. It is empty if staff or an import gave none.
    std::string email;
    /// The guest's phone number. It is left out if none was given.
    Omissible<std::string> phone;

    bool operator==(const Contact&) const = default;
};
BOOST_DESCRIBE_STRUCT(Contact, (), (first_name, last_name, email, phone))

/// Personal data, encrypted with a vault key that nothing else uses. Deleting the key erases it.
struct Sealed {
    std::int64_t key = 0;
    /// The encrypted data, in Base64.
    std::string box;

    bool operator==(const Sealed&) const = default;
};
BOOST_DESCRIBE_STRUCT(Sealed, (), (key, box))

}  // namespace posada

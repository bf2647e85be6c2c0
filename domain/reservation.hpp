#pragma once

#include "domain/lodging.hpp"
#include "domain/stay.hpp"

namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Status, std::uint8_t, held, created, pending_payment, accepted, rejected, expired,
                              cancelled, no_show)
BOOST_DEFINE_FIXED_ENUM_CLASS(Language, std::uint8_t, es, en)

/// Whether reports count a reservation with this status.
constexpr bool is_on_the_books(Status status) {
    return status == Status::created || status == Status::pending_payment || status == Status::accepted;
}

constexpr bool takes_rooms(Status status) {
    return status == Status::held || is_on_the_books(status);
}

/// A night's `price` for the whole party, and the rate that it was calculated from.
struct NightPrice {
    Money rate;
    Pricing pricing = Pricing::per_guest;
    Money price;

    bool operator==(const NightPrice&) const = default;
};
BOOST_DESCRIBE_STRUCT(NightPrice, (), (rate, pricing, price))

Money total_of(const std::vector<NightPrice>& nights);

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

    [[nodiscard]] Stay stay() const { return {.check_in = check_in, .check_out = check_out}; }
    [[nodiscard]] std::vector<Money> prices() const;
    [[nodiscard]] int rooms_taken() const { return takes_rooms(status) ? rooms : 0; }

    bool operator==(const Booking&) const = default;
};
BOOST_DESCRIBE_STRUCT(Booking, (),
                      (room_type, rooms, check_in, check_out, guests, currency, total, nights, status, expires_at,
                       cancellation_fee))

/// The fee that a guest pays for cancelling today, or empty if the guest can no longer cancel.
std::optional<Money> cancellation_fee(const Booking& booking, CancellationPolicy policy, Date today);

struct Contact {
    std::string first_name;
    std::string last_name;
    std::string email;

    bool operator==(const Contact&) const = default;
};
BOOST_DESCRIBE_STRUCT(Contact, (), (first_name, last_name, email))

/// Personal data, encrypted with a vault key that nothing else uses. Deleting the key erases it.
struct Sealed {
    std::int64_t key = 0;
    /// The encrypted data, in Base64.
    std::string box;

    bool operator==(const Sealed&) const = default;
};
BOOST_DESCRIBE_STRUCT(Sealed, (), (key, box))

}  // namespace posada

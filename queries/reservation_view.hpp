#pragma once

#include "domain/reservation.hpp"
#include "domain/reservation_code.hpp"

namespace posada::queries {

struct DatedPrice {
    Date date;
    Money price;
};
BOOST_DESCRIBE_STRUCT(DatedPrice, (), (date, price))

/// The prices of a stay's nights, from check-in on.
std::vector<DatedPrice> dated(Date check_in, const std::vector<Money>& prices);

struct HistoryStep {
    Status status = Status::created;
    /// Empty if none was given, or it has been erased.
    std::string description;
    Instant at;
};
BOOST_DESCRIBE_STRUCT(HistoryStep, (), (status, description, at))

struct Reservation {
    ReservationId id;
    Version version;
    /// Only for whoever made the reservation or shows its code.
    Clearable<ReservationCode> code;
    /// Its id in the system that it was imported from.
    std::optional<std::string> reference;
    Status status = Status::created;
    LodgingId lodging_id;
    std::string lodging_name;
    std::string room_type;
    int rooms = 1;
    Date check_in;
    Date check_out;
    Party guests;
    /// Empty once erased.
    std::optional<Contact> contact;
    Language language = Language::es;
    Currency currency;
    Money total;
    std::vector<DatedPrice> nights;
    std::optional<Instant> expires_at;
    CancellationPolicy cancellation_policy;
    std::optional<Money> cancellation_fee;
    /// Each status that it has had, the oldest first.
    std::vector<HistoryStep> history;
    bool reviewed = false;
    std::string address;
    std::string phone;
    std::string confirmation_message;

    /// Not shown: the lodging's.
    TimeZone time_zone;

    void set_lodging(const LodgingDetails& lodging);
};
BOOST_DESCRIBE_STRUCT(Reservation, (),
                      (id, version, code, reference, status, lodging_id, lodging_name, room_type, rooms, check_in,
                       check_out, guests, contact, language, currency, total, nights, expires_at, cancellation_policy,
                       cancellation_fee, history, reviewed, address, phone, confirmation_message))

}  // namespace posada::queries

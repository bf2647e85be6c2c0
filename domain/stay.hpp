#pragma once

#include "domain/country.hpp"
#include "domain/party.hpp"
#include "domain/problem.hpp"
#include "domain/time.hpp"

namespace posada {

/// The nights from check-in up to, not including, check-out.
struct Stay {
    /// The day of arrival.
    Date check_in;
    /// The day of departure, whose night is not part of the stay.
    Date check_out;

    static constexpr int max_nights = 365;
    static constexpr int max_years_ahead = 5;

    [[nodiscard]] int length() const { return static_cast<int>((check_out - check_in).count()); }
    [[nodiscard]] Date last_night() const { return check_out - Days(1); }
    [[nodiscard]] bool includes(Date night) const { return night >= check_in && night < check_out; }
    [[nodiscard]] std::vector<Date> dates() const { return dates_through(check_in, last_night()); }
    /// The stay with one more night, because the calendar has rules for the day of departure too.
    [[nodiscard]] Stay with_departure() const { return {.check_in = check_in, .check_out = check_out + Days(1)}; }
    /// The shortest stay that includes the nights of both stays.
    [[nodiscard]] Stay spanning(Stay other) const {
        return {.check_in = std::min(check_in, other.check_in), .check_out = std::max(check_out, other.check_out)};
    }
    /// The months that the stay has nights in, each given as its first day.
    [[nodiscard]] std::vector<Date> months() const;

    bool operator==(const Stay&) const = default;
};
BOOST_DESCRIBE_STRUCT(Stay, (), (check_in, check_out))

using StayLength = Count<1, Stay::max_nights>;

/// What a traveller asks for, in a search or a booking.
struct StayRequest {
    Stay stay;
    Party guests;
    int rooms = 1;
    /// The ages of the guests under 18, as far as they are known.
    Defaulted<std::vector<int>> ages;
    /// If it is empty, the guests live in the lodging's country.
    std::optional<Country> residence;

    [[nodiscard]] int room_nights() const { return rooms * stay.length(); }
};
BOOST_DESCRIBE_STRUCT(StayRequest, (), (stay, guests, rooms, ages, residence))

// These functions add to `errors`. They skip fields that already have an error.

void check_stay(Stay stay, FieldErrors& errors);
/// Checks that each room has an adult or a retiree. `field` is the name of the party's field in the input.
void check_party(const StayRequest& request, std::string_view field, FieldErrors& errors);
/// Checks that the ages fit the party. `field` is their name in the input.
void check_ages(const StayRequest& request, std::string_view field, FieldErrors& errors);
/// Runs the three above, which are the checks that do not depend on today's date.
void check_request(const StayRequest& request, FieldErrors& errors);
/// Checks that check-in is not before `today` and not too far after `latest_today`. The two dates differ only when the
/// lodging, and so its time zone, is not known.
void check_arrival(Date check_in, Date today, Date latest_today, FieldErrors& errors);
/// Checks that `from` and `to` are in order and span at most `max_days`, counting both.
void check_range(Date from, Date to, int max_days, FieldErrors& errors);

}  // namespace posada

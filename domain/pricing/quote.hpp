#pragma once

#include <span>

#include "domain/calendar.hpp"
#include "domain/reservation.hpp"

// The rules that decide whether a stay can be sold, and at what price. Search and booking both use them. A `nights`
// parameter always holds each night of the stay, in order.
namespace posada {

struct Quote {
    std::vector<NightPrice> nights;
    Money total;
    /// The rooms free on the stay's fullest night, or empty if rooms are not counted.
    std::optional<int> units_left;
};

Result<Quote> quote(const LodgingDetails& lodging, const RoomType& room, const StayRequest& request,
                    std::span<const Night> nights, Date today);

// The individual steps of `quote`. A change that keeps some of a reservation's nights calls them separately.

Result<> check_open(const LodgingDetails& lodging);
Result<> check_window(const LodgingDetails& lodging, Date check_in, Date today);
Result<> check_beds(const RoomType& room, const StayRequest& request);
Result<> check_length(const Night& arrival, Stay stay);
Result<> check_not_closed(std::span<const Night> nights);
Result<> check_free(const RoomType& room, int rooms, std::span<const Night> nights);
NightPrice price_night(Money rate, Pricing pricing, const StayRequest& request, Currency currency);

/// Formats dates for a message, such as "2030-01-15, 2030-01-16 and 3 more".
std::string list_dates(std::span<const Date> dates);

}  // namespace posada

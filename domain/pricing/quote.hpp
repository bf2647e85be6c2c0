#pragma once

#include "domain/pricing/deal.hpp"

// The rules that decide whether a stay can be sold. Search and booking both use them. A `nights` parameter holds each
// night of the stay, in order, and a `days` parameter those and the day of departure.
namespace posada {

struct Quote {
    Money total;
    /// The rooms free on the stay's fullest night, or empty if rooms are not counted.
    std::optional<int> units_left;
};

/// Checks that the stay can be sold, and finds its total.
Result<Quote> quote(const Deal& deal, std::span<const Night> days, Date today);
Result<> check_can_sell(const Deal& deal, std::span<const Night> days, Date today);

// The individual checks. A change that keeps some of a reservation's nights calls them separately.

Result<> check_open(const LodgingDetails& lodging);
Result<> check_window(const LodgingDetails& lodging, Date check_in, Date today);
Result<> check_beds(const RoomType& room, const StayRequest& request);
Result<> check_length(const Night& arrival, Stay stay);
Result<> check_may_arrive(const Night& arrival);
Result<> check_may_depart(const Night& departure);
Result<> check_not_closed(std::span<const Night> nights);
Result<> check_free(const RoomType& room, int rooms, std::span<const Night> nights);
Result<> check_plan_has_room(const RatePlan& plan, const RoomType& room);
Result<> check_plan_length(const RatePlan& plan, Stay stay);
Result<> check_plan_notice(const RatePlan& plan, Date check_in, Date today);
/// The three above.
Result<> check_plan(const RatePlan& plan, const RoomType& room, Stay stay, Date today);

/// Formats dates for a message, such as "2030-01-15, 2030-01-16 and 3 more".
std::string list_dates(std::span<const Date> dates);

}  // namespace posada

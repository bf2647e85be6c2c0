#pragma once

#include "domain/calendar.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// The state of one night of one room type.
struct CalendarNight {
    Date date;
    std::string room_type;
    Currency currency;
    Money price;
    /// `units` and `left` are empty if rooms are not counted.
    std::optional<int> units;
    /// Only the lodging's staff see `sold` and `blocked`.
    std::optional<int> sold;
    std::optional<std::int64_t> blocked;
    std::optional<int> left;
    bool closed = false;
    std::optional<int> min_stay;
    std::optional<int> max_stay;
};
BOOST_DESCRIBE_STRUCT(CalendarNight, (),
                      (date, room_type, currency, price, units, sold, blocked, left, closed, min_stay, max_stay))

/// Returns the nights by room type, then by date. If `room_type` is empty, it covers every room type.
Result<std::vector<CalendarNight>> read_calendar(pg::Connection& db, const Lodging& lodging,
                                                 const std::optional<std::string>& room_type, Stay range);

/// An SQL condition: the row `r` of `reservations` is the current version, and its status takes up rooms.
constexpr std::string_view taking_rooms_now =
    "r.valid_until IS NULL AND r.status IN ('held', 'created', 'pending_payment', 'accepted')";

struct ListedBlock : Block {
    /// The nights on which blocks and reservations together take more rooms than there are.
    std::vector<Date> clashes;
    /// The first 100 reservations that have a room on one of those nights.
    std::vector<ReservationId> clashes_with;
};
BOOST_DESCRIBE_STRUCT(ListedBlock, (Block), (clashes, clashes_with))

struct BlockFilter : Paging {
    std::optional<Date> from;
    std::optional<Date> to;
    std::optional<FeedId> feed;
    /// If true, lists only the blocks that have clashes. If false, lists only those that have none.
    std::optional<bool> clashing;
};
BOOST_DESCRIBE_STRUCT(BlockFilter, (Paging), (from, to, feed, clashing))

Page<ListedBlock> list_blocks(pg::Connection& db, LodgingId lodging, const BlockFilter& filter);
/// It is empty if the block has been removed.
std::optional<Date> first_night_of(pg::Connection& db, BlockId block);
std::int64_t count_blocks(pg::Connection& db, LodgingId lodging, FeedId feed);

}  // namespace posada::queries

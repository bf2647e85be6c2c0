#pragma once

#include "domain/calendar.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// The state of one night of one room type.
struct CalendarNight {
    /// The day on which the night begins.
    Date date;
    /// The room type's code.
    std::string room_type;
    /// The currency of the rate. A past night keeps the one of its time.
    Currency currency;
    /// The night's rate.
    Money price;
    /// The number of rooms, or null if rooms are not counted.
    std::optional<int> units;
    /// The rooms that reservations take. It is null except for the lodging's staff.
    std::optional<int> sold;
    /// The rooms that blocks take. It is null except for the lodging's staff.
    std::optional<std::int64_t> blocked;
    /// The rooms that are free, or null if rooms are not counted.
    std::optional<int> left;
    /// Whether the night is off sale.
    bool closed = false;
    /// The fewest nights of a stay that arrives on this day, or null.
    std::optional<int> min_stay;
    /// The most nights of a stay that arrives on this day, or null.
    std::optional<int> max_stay;
    /// Whether no stay may begin on this day.
    bool closed_to_arrival = false;
    /// Whether no stay may end on this day.
    bool closed_to_departure = false;
};
BOOST_DESCRIBE_STRUCT(CalendarNight, (),
                      (date, room_type, currency, price, units, sold, blocked, left, closed, min_stay, max_stay,
                       closed_to_arrival, closed_to_departure))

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
    /// Only the blocks with a night on or after this day.
    std::optional<Date> from;
    /// Only the blocks with a night on or before this day.
    std::optional<Date> to;
    /// Only the blocks of the feed with this id.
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

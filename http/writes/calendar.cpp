#include "queries/calendar.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// A room type's nights from `from` to `to`, both included.
struct RoomNights {
    /// The room type's code. It may be left out if the lodging has only one.
    std::optional<RoomCode> room_type;
    /// The first night.
    Date from;
    /// The last night.
    Date to;
    /// Without this, the nights before today are left as they are.
    std::optional<bool> correct_past;

    void check(FieldErrors& errors) const { check_range(from, to, CalendarEntry::max_days, errors); }
};
BOOST_DESCRIBE_STRUCT(RoomNights, (), (room_type, from, to, correct_past))

struct CalendarPatch : RoomNights {
    /// Only the nights that begin on these days.
    std::optional<List<Weekday, 1, 7>> weekdays;
    /// The rate of each night. Null puts back the room type's own.
    Clearable<Money> price;
    /// The currency that the sender believes the price to be in. The request is refused if the lodging has another.
    std::optional<Currency> currency;
    /// The number of rooms on each night. Null puts back the room type's own.
    Clearable<Units> units;
    /// Whether the nights are off sale. Null opens them.
    Clearable<bool> closed;
    /// The fewest nights of a stay that arrives on one of these days. Null clears it.
    Clearable<StayLength> min_stay;
    /// The most nights of a stay that arrives on one of these days. Null clears it.
    Clearable<StayLength> max_stay;
    /// Whether no stay may begin on these days. Null opens them.
    Clearable<bool> closed_to_arrival;
    /// Whether no stay may end on these days. Null opens them.
    Clearable<bool> closed_to_departure;

    void check(FieldErrors& errors) const {
        RoomNights::check(errors);
        if (price && *price && (*price)->minor < 0) errors.add("price", "must not be negative");
        if (min_stay && max_stay && *min_stay && *max_stay && **max_stay < **min_stay &&
            !errors.has_error_in("maxStay")) {
            errors.add("maxStay", "must not be below minStay");
        }
        if (errors.empty() && !price && !units && !closed && !min_stay && !max_stay && !closed_to_arrival &&
            !closed_to_departure) {
            errors.add(FieldErrors::whole,
                       "must set price, units, closed, minStay, maxStay, closedToArrival or closedToDeparture");
        }
    }
};
BOOST_DESCRIBE_STRUCT(CalendarPatch, (RoomNights),
                      (weekdays, price, currency, units, closed, min_stay, max_stay, closed_to_arrival,
                       closed_to_departure))

/// Its members are as in Block.
struct NewBlock : RoomNights {
    std::optional<Count<1, 1'000'000>> rooms;
    std::optional<Line<0, 200>> note;
};
BOOST_DESCRIBE_STRUCT(NewBlock, (RoomNights), (rooms, note))

struct BlockRemoval {
    /// Without this, the block's nights before today stay blocked.
    std::optional<bool> correct_past;
};
BOOST_DESCRIBE_STRUCT(BlockRemoval, (), (correct_past))

Result<Page<queries::CalendarNight>> write_calendar(Call& call, const CalendarPatch& changes) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    CalendarEntry entry{.room_type = changes.room_type.value_or(RoomCode{}), .from = changes.from, .to = changes.to};
    patch(entry.weekdays, changes.weekdays);
    entry.price = changes.price;
    entry.closed = changes.closed;
    entry.closed_to_arrival = changes.closed_to_arrival;
    entry.closed_to_departure = changes.closed_to_departure;
    if (changes.units) entry.units.emplace(*changes.units);
    if (changes.min_stay) entry.min_stay.emplace(*changes.min_stay);
    if (changes.max_stay) entry.max_stay.emplace(*changes.max_stay);

    const auto result = TRY(call.execute(commands::WriteCalendar{
        .id = id, .entry = std::move(entry), .correct_past = changes.correct_past, .currency = changes.currency}));
    const auto db = TRY(call.read_after(result));
    const auto lodging = TRY(queries::find_lodging_at(*db, id, result.version));
    return single_page(TRY(queries::read_calendar(*db, lodging, changes.room_type,
                                                  {.check_in = changes.from, .check_out = changes.to + Days(1)})));
}

Result<Block> add_block(Call& call, const NewBlock& wanted) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    Block block{.id = crypto::new_id<BlockId>(id.uuid.shard()),
                .room_type = wanted.room_type.value_or(RoomCode{}),
                .from = wanted.from,
                .to = wanted.to};
    patch(block.rooms, wanted.rooms);
    patch(block.note, wanted.note);
    const auto result =
        TRY(call.execute(commands::AddBlock{.id = id, .block = block, .correct_past = wanted.correct_past}));
    if (!result.facts.empty()) return std::get<BlockAdded>(result.facts.front()).block;

    // A retry produces no event, so what the writer filled in comes from the read models.
    const auto db = TRY(call.read_after(result));
    block.id = {result.id};
    patch(block.from, queries::first_night_of(*db, block.id));
    if (block.room_type.empty())
        block.room_type = TRY(queries::find_lodging_at(*db, id, result.version)).room_types.at(0).code;
    return block;
}

Result<> remove_block(Call& call, const BlockRemoval& removal) {
    TRY(call.execute(commands::RemoveBlock{.id = TRY(call.id<LodgingId>("lodgingId")),
                                           .block_id = TRY(call.id<BlockId>("blockId")),
                                           .correct_past = removal.correct_past}));
    return {};
}

}  // namespace

void add_calendar_writes(RouteGroup& api) {
    api.patch(
        "/lodgings/{lodgingId}/calendar",
        {.summary = "Set prices, units and stay rules over a range of nights; null goes back to the base",
         .access = access::hosts,
         .refusals = {Code::units_in_use},
         .example = R"({"roomType": "double", "from": "2030-01-01", "to": "2030-02-28", "weekdays": ["fri", "sat"],
                              "price": "140.00", "minStay": 2})"},
        write_calendar);
    api.post(
        "/lodgings/{lodgingId}/blocks",
        {.summary = "Take rooms without a reservation",
         .access = access::hosts,
         .refusals = {Code::sold_out, Code::limit_reached},
         .example =
             R"({"roomType": "double", "from": "2030-05-06", "to": "2030-05-09", "rooms": 2, "note": "Painting"})"},
        add_block);
    api.remove("/lodgings/{lodgingId}/blocks/{blockId}",
               {.summary = "Remove a block; its past nights stay, unless correctPast is set", .access = access::hosts},
               remove_block);
}

}  // namespace posada::http

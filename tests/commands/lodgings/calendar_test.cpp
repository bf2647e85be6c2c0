#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given a lodging with two rooms, one of them sold on 11 June") {
    History history(inn_details());
    history.given(booking_of(1, "06-11", "06-12"));
    const auto write = [](const char* from, const char* to, CalendarEntry entry) {
        entry.from = on(from);
        entry.to = on(to);
        return WriteCalendar{.id = the_inn, .entry = entry};
    };
    const auto prices = [&] {
        return history.then(booking_of(2, "06-10", "06-14"))[0]["data"]["booking"]["nights"].each("price");
    };
    const auto block = [](int number, const char* from, const char* to, int rooms) {
        return Block{
            .id = nth<BlockId>(number), .room_type = "standard", .from = on(from), .to = on(to), .rooms = rooms};
    };

    SUBCASE("the latest write to a night and field wins, and null goes back to the base") {
        history.given(write("06-01", "06-30", {.weekdays = {Weekday::fri, Weekday::sat}, .price = money("140")}));
        history.given(write("06-12", "06-13", {.price = money("120")}));
        history.given(write("06-01", "06-30", {.max_stay = 9}));
        CHECK(prices() == Json::list({"100.00", "140.00", "120.00", "120.00"}));
        history.given(write("06-11", "06-12", {.price = Clearable<Money>(std::in_place)}));
        CHECK(prices() == Json::list({"100.00", "100.00", "100.00", "120.00"}));
    }
    SUBCASE("a closed night cannot be slept in, but a stay may end that morning") {
        history.given(write("06-20", "06-20", {.closed = true}));
        CHECK(history.answer(booking_of(2, "06-19", "06-21")) == "night_closed");
        CHECK(history.answer(booking_of(2, "06-19", "06-20")) == "ok");
    }
    SUBCASE("the length of a stay is judged on its arrival night") {
        history.given(write("06-20", "06-20", {.min_stay = 2, .max_stay = 3}));
        CHECK(history.answer(booking_of(2, "06-20", "06-21")) == "stay_too_short");
        CHECK(history.answer(booking_of(2, "06-20", "06-24")) == "stay_too_long");
        CHECK(history.answer(booking_of(2, "06-19", "06-24")) == "ok");
    }
    SUBCASE("units cannot go below what is sold, also by going back to the base") {
        CHECK(history.answer(write("06-01", "06-30", {.units = 0})) == "units_in_use");
        history.given(write("06-11", "06-11", {.units = 3}));
        history.given(booking_of(2, "06-11", "06-12"));
        history.given(booking_of(3, "06-11", "06-12"));
        CHECK(history.answer(write("06-11", "06-11", {.units = Clearable<int>(std::in_place)})) == "units_in_use");
    }
    SUBCASE("a block takes free rooms only, and gives them back") {
        CHECK(history.answer(AddBlock{.id = the_inn, .block = block(1, "06-10", "06-11", 2)}) == "sold_out");
        history.given(AddBlock{.id = the_inn, .block = block(1, "06-10", "06-11", 1)});
        CHECK(history.answer(booking_of(2, "06-11", "06-12")) == "sold_out");
        history.given(RemoveBlock{.id = the_inn, .block_id = nth<BlockId>(1)});
        CHECK(history.answer(booking_of(2, "06-11", "06-12")) == "ok");
    }
    SUBCASE("a feed's blocks are replaced, and those that stay cause no event") {
        const auto feed = nth<FeedId>(1);
        const auto from_feed = [&](Block each) { return each.feed_id = feed, each; };
        history.given(SyncFeed{
            .id = the_inn, .feed_id = feed, .blocks = {block(1, "06-10", "06-12", 2), block(2, "07-01", "07-02", 1)}});
        CHECK(history.then(SyncFeed{.id = the_inn,
                                    .feed_id = feed,
                                    .blocks = {block(3, "06-11", "06-12", 2), block(4, "07-01", "07-02", 1)}}) ==
              shown({BlockRemoved{.lodging_id = the_inn, .block = from_feed(block(1, "06-10", "06-12", 2))},
                     BlockAdded{.lodging_id = the_inn, .block = from_feed(block(3, "06-11", "06-12", 2))}}));
    }
    SUBCASE("only a feed's first sync brings in nights that have passed") {
        history.at("2032-06-20T12:00:00Z");
        SyncFeed sync{.id = the_inn, .feed_id = nth<FeedId>(1), .blocks = {block(1, "06-10", "06-12", 1)}};
        CHECK(history.when(sync).value().size() == 1);
        sync.has_synced_before = true;
        CHECK(history.when(sync).value().empty());
    }
}

}  // namespace posada::test

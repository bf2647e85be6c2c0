#include "events/codec.hpp"

#include "tests/support/given.hpp"

namespace posada::test {

TEST_CASE("an event is one line of CloudEvents JSON") {
    const Event event{.id = nth<Uuid>(1),
                      .fact = RegionAdded{.region_id = nth<RegionId>(2), .name = "Río\nNegro"},
                      .time = parsed<Instant>("2032-01-15T12:00:00Z"),
                      .recorded = parsed<Instant>("2032-01-15T12:00:01Z"),
                      .origin = {.actor = "system", .request_id = "r1"},
                      .idempotency = {{.key = nth<Uuid>(3), .fingerprint = 255}}};
    const std::string line =
        R"({"specversion":"1.0","id":"00000000-0000-7000-8001-000000000000","source":"/posada",)"
        R"("type":"posada.region.added.v1","subject":"00000000-0000-7000-8002-000000000000",)"
        R"("time":"2032-01-15T12:00:00Z","recordedtime":"2032-01-15T12:00:01Z","subjectversion":0,"actor":"system",)"
        R"("requestid":"r1","idempotency":"00000000-0000-7000-8003-000000000000/ff",)"
        R"("data":{"regionId":"00000000-0000-7000-8002-000000000000","name":"Río\nNegro"}})";
    CHECK(encode(event) == line);
    CHECK(encode(ok(decode(line))) == line);
}

TEST_CASE("every type of event reads back as itself") {
    boost::mp11::mp_for_each<boost::mp11::mp_iota<boost::mp11::mp_size<Fact>>>([](auto index) {
        const auto line = encode({.fact = Fact(std::in_place_index<decltype(index)::value>)});
        CAPTURE(line);
        CHECK(ok(decode(line)).fact.index() == index);
        CHECK(encode(ok(decode(line))) == line);
    });
    CHECK(event_types().size() == std::variant_size_v<Fact>);
}

TEST_CASE("a stored calendar write keeps apart null and not given") {
    const CalendarEntry entry{.price = Clearable<Money>(std::in_place), .units = 0};
    CHECK(std::get<CalendarWritten>(ok(decode(encode({.fact = CalendarWritten{.entry = entry}}))).fact).entry == entry);
}

TEST_CASE("an unknown field is passed over, but an unknown type or a missing field is not") {
    const auto stored = Json::parse(encode({.fact = LodgingDeleted{the_inn}}));
    CHECK(verdict(decode(stored.with({{"traceparent", "x"}, {"data", stored["data"].with({{"why", 1}})}}).dump())) ==
          "ok");
    CHECK(verdict(decode(stored.with({{"type", "posada.lodging.deleted.v99"}}).dump())) == "invalid_request type");
    CHECK(verdict(decode(stored.with({{"data", Json::object()}}).dump())) == "invalid_request lodgingId");
}

TEST_CASE("a filter names types by whole parts") {
    CHECK(event_types_matching("reservation.made") == std::vector<std::string_view>{"posada.reservation.made.v1"});
    CHECK(event_types_matching("posada.review").size() == 2);
    CHECK(event_types_matching("rev").empty());
}

}  // namespace posada::test

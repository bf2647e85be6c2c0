#include "domain/stay.hpp"
#include "domain/time_zone.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

TEST_CASE("a date must exist, and be written in full") {
    CHECK(to_text(parsed<Date>("2032-02-29")) == "2032-02-29");
    for (const auto* wrong : {"2031-02-29", "2100-02-29", "2030-04-31", "2030-13-01", "2030-00-10", "2030-1-5",
                              "0000-01-01", "9999-12-31", "2030-01-15T00:00:00Z", "+030-01-15", ""}) {
        CAPTURE(std::string(wrong));
        CHECK_FALSE(from_text<Date>(wrong));
    }
}

TEST_CASE("an instant is read with any offset, and written in UTC") {
    CHECK(to_text(parsed<Instant>("2030-01-01T01:30:00+03:00")) == "2029-12-31T22:30:00Z");
    CHECK(to_text(parsed<Instant>("2030-01-01t00:00:00.123456789z")) == "2030-01-01T00:00:00.123456Z");
    CHECK(to_text(parsed<Instant>("1969-12-31T23:59:59.5Z")) == "1969-12-31T23:59:59.500000Z");
    for (const auto* wrong : {"2030-01-01", "2030-01-01T00:00:00", "2030-01-01T24:00:00Z", "2030-01-01T00:00:00.Z",
                              "2030-01-01T00:00:00+24:00"}) {
        CAPTURE(std::string(wrong));
        CHECK_FALSE(from_text<Instant>(wrong));
    }
}

TEST_CASE("today is the date in the lodging's zone, through daylight saving too") {
    const auto today = [](const char* zone, const char* instant) {
        return to_text(parsed<TimeZone>(zone).date_at(parsed<Instant>(instant)));
    };
    CHECK(today("America/Los_Angeles", "2032-01-16T07:59:59Z") == "2032-01-15");
    CHECK(today("America/Los_Angeles", "2032-01-16T08:00:00Z") == "2032-01-16");
    CHECK(today("America/Los_Angeles", "2032-03-15T07:00:00Z") == "2032-03-15");
    CHECK(today("Pacific/Auckland", "2032-02-28T10:59:59Z") == "2032-02-28");
    CHECK(today("Pacific/Auckland", "2032-02-28T11:00:00Z") == "2032-02-29");
    CHECK(today("UTC", "2032-02-29T23:59:59Z") == "2032-02-29");
    for (const auto* wrong : {"CET", "+03:00", "../etc/passwd", "/etc/localtime", "right/Europe/Madrid", ""})
        CHECK_FALSE(TimeZone::parse(wrong));
    CHECK_FALSE(parsed<TimeZone>("Mars/Olympus").is_known());
    // Zone files list changes up to 2037 at most, and give a rule for later years.
    CHECK(today("Europe/Madrid", "2045-07-01T22:00:00Z") == "2045-07-02");
    CHECK(today("Europe/Madrid", "2045-01-01T22:59:59Z") == "2045-01-01");
}

TEST_CASE("five years on from 29 February is the 28th") {
    CHECK(add_years(parsed<Date>("2032-02-29"), 5) == parsed<Date>("2037-02-28"));
    CHECK(add_years(parsed<Date>("2032-02-29"), 4) == parsed<Date>("2036-02-29"));
}

}  // namespace posada::test

#include <random>

#include "domain/unicode.hpp"
#include "infra/ical/read.hpp"
#include "infra/ical/write.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

/// Lines are given between bars.
std::string ical_file(std::string_view lines) {
    return fmt::format("BEGIN:VCALENDAR\r\nVERSION:2.0\r\n{}\r\nEND:VCALENDAR\r\n",
                       fmt::join(split(lines, '|'), "\r\n"));
}

std::string vevent(std::string_view lines) {
    return fmt::format("BEGIN:VEVENT|{}|END:VEVENT|", lines);
}

/// "06-10/06-12 …", with the year if it is not 2032; or the failure.
std::string stays_in_file(std::string_view file, std::string_view zone = "America/Montevideo") {
    const auto stays = ical::read_stays(file, parsed<TimeZone>(zone), parsed<Date>("2032-01-15"));
    if (!stays) return stays.error();
    const auto brief = [](Date date) { return to_text(date).substr(to_text(date).starts_with("2032") ? 5 : 0); };
    std::string text;
    for (const auto stay : *stays) text += fmt::format(" {}/{}", brief(stay.check_in), brief(stay.check_out));
    return std::string(trim(text));
}

std::string stays_of_event(std::string_view lines, std::string_view zone = "America/Montevideo") {
    return stays_in_file(ical_file(vevent(lines)), zone);
}

}  // namespace

TEST_CASE("an event takes the nights from its start up to its end") {
    CHECK(stays_of_event("DTEND;VALUE=DATE:20320612|DTSTART;VALUE=DATE:20320610") == "06-10/06-12");
    CHECK(stays_of_event("DTSTART:20320228|DTEND:20320301") == "02-28/03-01");
    CHECK(stays_of_event("dtstart;value=date:20320229") == "02-29/03-01");
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20320610|DTEND;VALUE=DATE:20320610") == "06-10/06-11");
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20320610|DURATION:P1W") == "06-10/06-17");
    CHECK(stays_of_event("DTSTART:20320610T150000|DURATION:P1DT20H") == "06-10/06-12");
    CHECK(stays_of_event("DTSTART:20320610T090000|DTEND:20320610T100000") == "06-10/06-11");
    CHECK(stays_of_event("DTSTART;VALUE=DATE:2032| 0610|SUMMARY:|RRULE:|DESCRIPTION:\xff|stray line") == "06-10/06-11");
    CHECK(stays_of_event("DTSTART;X-A=b;ODD=1:20320610|BEGIN:VALARM|DURATION:P9D|END:VALARM|BEGIN:X-A|END:X-A") ==
          "06-10/06-11");
}

TEST_CASE("times become dates at the lodging") {
    const std::string_view utc = "DTSTART:20320610T020000Z|DTEND:20320612T130000Z";
    CHECK(stays_of_event(utc) == "06-09/06-12");
    CHECK(stays_of_event(utc, "America/Los_Angeles") == "06-09/06-12");
    CHECK(stays_of_event(utc, "Pacific/Tongatapu") == "06-10/06-13");
    CHECK(stays_of_event("DTSTART:20320610T000000Z|DTEND:20320612T000000Z") == "06-10/06-12");
    CHECK(stays_of_event("DTSTART;TZID=Asia/Tokyo:20320610T080000|DTEND;TZID=\"Asia/Tokyo\":20320612T130000") ==
          "06-09/06-12");
    CHECK(stays_of_event("DTSTART;TZID=Nowhere:20320610T003000|DTEND;TZID=Nowhere:20320612T233000") == "06-10/06-12");
    // Clocks in Santiago skip that midnight.
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20320905|DTEND;VALUE=DATE:20320906", "America/Santiago") == "09-05/09-06");
}

TEST_CASE("a zone that only the file defines is followed through daylight saving") {
    const std::string zone =
        "BEGIN:VTIMEZONE|END:VTIMEZONE|BEGIN:VTIMEZONE|TZID:West Coast Time|"
        "BEGIN:STANDARD|DTSTART:16010101T020000|TZOFFSETFROM:-0700|TZOFFSETTO:-0800|RRULE:FREQ=YEARLY;BYDAY=1SU;"
        "BYMONTH=11|END:STANDARD|"
        "BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETFROM:-0800|TZOFFSETTO:-0700|RRULE:FREQ=YEARLY;BYDAY=2SU;"
        "BYMONTH=3|END:DAYLIGHT|"
        "END:VTIMEZONE|";
    CHECK(stays_in_file(ical_file(zone + vevent("DTSTART;TZID=West Coast Time:20320210T193000") +
                                  vevent("DTSTART;TZID=West Coast Time:20320610T193000"))) ==
          "02-11/02-12 06-10/06-11");
}

TEST_CASE("cancelled and repeated entries take nothing, and nor do free ones unless they are all-day") {
    CHECK(stays_of_event("DTSTART:20320610|STATUS:CANCELLED").empty());
    CHECK(stays_of_event("DTSTART:20320610T150000|DTEND:20320612T100000|TRANSP:TRANSPARENT").empty());
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20320610|DTEND;VALUE=DATE:20320614|TRANSP:TRANSPARENT") == "06-10/06-14");
    CHECK(stays_of_event("DTSTART:20320610|STATUS:TENTATIVE|TRANSP:OPAQUE") == "06-10/06-11");
    CHECK(stays_of_event("DTSTART:20320610|STATUS:Booked") == "06-10/06-11");
    const auto first = vevent("UID:a|DTSTART:20320610");
    CHECK(stays_in_file(ical_file(first + first + vevent("UID:b|DTSTART:20320610"))) == "06-10/06-11 06-10/06-11");
    CHECK(stays_in_file(ical_file("")).empty());
}

TEST_CASE("recurring events are spelled out") {
    const std::string weekends = "UID:w|DTSTART;VALUE=DATE:20320604|DTEND;VALUE=DATE:20320606|RRULE:FREQ=WEEKLY;";
    CHECK(stays_of_event(weekends + "COUNT=3") == "06-04/06-06 06-11/06-13 06-18/06-20");
    CHECK(stays_of_event(weekends + "UNTIL=20320611") == "06-04/06-06 06-11/06-13");
    CHECK(stays_of_event(weekends + "COUNT=3|EXDATE;VALUE=DATE:20320604,20320618|RDATE;VALUE=DATE:20320701") ==
          "06-11/06-13 07-01/07-03");
    CHECK(stays_of_event("DTSTART:20320601T150000|RDATE;VALUE=PERIOD:20320701T150000/P3D") ==
          "06-01/06-02 07-01/07-04");
    CHECK(stays_in_file(ical_file(
              vevent(weekends + "COUNT=3") + vevent("UID:w|RECURRENCE-ID;VALUE=DATE:20320611|DTSTART:20320614") +
              vevent("UID:w|RECURRENCE-ID;VALUE=DATE:20320618|DTSTART:20320618|STATUS:CANCELLED"))) ==
          "06-04/06-06 06-14/06-15");
    // The third would start an hour after UNTIL.
    CHECK(stays_of_event("DTSTART;TZID=America/Montevideo:20320601T150000|RRULE:FREQ=DAILY;UNTIL=20320603T170000Z") ==
          "06-01/06-02 06-02/06-03");
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20000229|RRULE:FREQ=YEARLY") == "02-29/03-01 2036-02-29/2036-03-01");
    CHECK(stays_of_event("DTSTART;VALUE=DATE:20320601|RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30") == "06-01/06-02");
}

TEST_CASE("an event without end is cut to the years that matter") {
    CHECK(stays_of_event("DTSTART:20320610|DTEND:99991231") == "06-10/2038-06-19 2038-06-19/2039-01-01");
    CHECK(stays_of_event("DTSTART:19000101|DTEND:20220103") == "2022-01-01/2022-01-03");
}

TEST_CASE("byte-order marks, bare line feeds and several calendars are read") {
    auto file = ical_file(vevent("DTSTART:20320610"));
    std::string little_endian = "\xFF\xFE";
    std::string big_endian = "\xFE\xFF";
    for (const char c : file) {
        little_endian += {c, '\0'};
        big_endian += {'\0', c};
    }
    CHECK(stays_in_file("\xEF\xBB\xBF" + file) == "06-10/06-11");
    CHECK(stays_in_file(little_endian) == "06-10/06-11");
    CHECK(stays_in_file(big_endian) == "06-10/06-11");
    std::erase(file, '\r');
    CHECK(stays_in_file("\n" + file + ical_file(vevent("DTSTART:20320701")) + "<!-- cached -->") ==
          "06-10/06-11 07-01/07-02");
}

TEST_CASE("a file that is broken anywhere is refused whole, with the cause") {
    CHECK(stays_in_file("").starts_with("must be an iCalendar file"));
    CHECK(stays_in_file("<html>\nBEGIN:VCALENDAR\nEND:VCALENDAR").starts_with("must be an iCalendar file"));
    CHECK(stays_of_event("UID:x|DTEND:20320610") == "must have a DTSTART in each event (see the event x)");
    CHECK(stays_of_event("DTSTART:20320610|DTEND:20320609") == "must have no event that ends before it starts");
    CHECK(stays_of_event("DTSTART:20320610|RRULE:FREQ=SECONDLY") ==
          "must have no event that repeats more often than daily");
    for (const std::string fault :
         {"DTEND:soon", "DTEND:", "DTEND:20330229", "DTEND:20321301", "DTEND:20320611T250000", "DURATION:long",
          "DURATION:-P1D", "RRULE:FREQ=OFTEN", "RRULE:RSCALE=HEBREW;FREQ=DAILY", "EXDATE:x", "RDATE:x", "BEGIN:VEVENT",
          "END:VTODO"}) {
        CAPTURE(fault);
        CHECK(stays_of_event("DTSTART:20320610|" + fault).starts_with("must "));
    }

    const auto whole = ical_file(vevent("DTSTART:20320610|DTEND:20320612") + vevent("DTSTART:20320701"));
    for (std::size_t size = 0; size < trim(whole).size(); ++size)
        CHECK(stays_in_file(whole.substr(0, size)).starts_with("must "));
}

TEST_CASE("a file's depth and number of stays are limited") {
    std::string nested;
    for (int depth = 0; depth < 100; ++depth) nested += "BEGIN:VALARM|";
    CHECK(stays_in_file(ical_file(nested)) == "must nest at most 8 deep");
    const auto daily = vevent("DTSTART:20320610|RRULE:FREQ=DAILY");
    CHECK(stays_in_file(ical_file(daily + daily + daily)) == "must have at most 5000 stays and 100000 nights");
}

TEST_CASE("what is written reads back, whatever its texts hold") {
    const std::vector<std::string> pieces{"\r\nEND:VEVENT\r\n", "\nBEGIN:VEVENT", "\r", ";", ",", "\\",
                                          "ñandú 🏨",           "\x01",           " "};
    std::mt19937 random(7);
    const auto any_text = [&] {
        std::string text;
        for (auto left = random() % 30; left > 0; --left) text += pieces[random() % pieces.size()];
        return text;
    };
    const auto today = parsed<Date>("2032-01-15");
    for (int round = 0; round < 100; ++round) {
        const auto check_in = today + Days(random() % 900);
        const Stay stay{.check_in = check_in, .check_out = check_in + Days(1 + (random() % 60))};
        const std::array events{
            ical::StayEvent{.id = "a", .stay = stay, .summary = any_text(), .location = any_text()}};
        const auto file = ical::write_calendar(any_text(), events, today);
        CAPTURE(file);
        CHECK(ok(ical::read_stays(file, {}, today)) == std::vector{stay});
        for (const auto line : split(file, '\n')) CHECK((line.size() <= 76 && count_characters(line).has_value()));
    }
}

}  // namespace posada::test

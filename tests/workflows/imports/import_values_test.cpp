#include <random>

#include "tests/support/checks.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::test {
namespace {

using Spellings = std::vector<std::pair<std::string, std::string>>;

std::string amount_in(const std::string& text, std::optional<importing::DecimalMark> mark = {}) {
    const auto amount = importing::read_number({.text = text}, mark);
    return amount ? amount->text() : amount.error();
}

std::string instant_in(const std::string& text, std::optional<importing::DateOrder> order = {}) {
    const auto moment = importing::read_moment(text, order);
    return moment ? to_text(moment->instant_in(parsed<TimeZone>("America/Montevideo"))) : moment.error();
}

}  // namespace

TEST_CASE("amounts are read as people write them") {
    for (const auto& [written, meant] : Spellings{{"80", "80"},
                                                  {"80,5", "80.5"},
                                                  {"1.250,50 €", "1250.50"},
                                                  {"USD 1,250.50", "1250.50"},
                                                  {"$1,250,000", "1250000"},
                                                  {"1 250", "1250"},
                                                  {"1'250.5", "1250.5"},
                                                  {"0,125", "0.125"},
                                                  {"(20.00)", "-20.00"},
                                                  {"20-", "-20"},
                                                  {"−20", "-20"},
                                                  {"80,-", "80"},
                                                  {".5", "0.5"},
                                                  {"１２", "12"},
                                                  {"1.2E+2", "120"},
                                                  {"12 rooms", "12"}}) {
        CHECK(amount_in(written) == meant);
    }
    for (const auto* text : {"free", "2k", "from 80", "80-90", "1,25,0", "1.250.5", "80 90", ">80"}) {
        CAPTURE(text);
        CHECK(amount_in(text).starts_with("must"));
    }
}

TEST_CASE("an amount that can be read in two ways names the option that settles it") {
    CHECK(amount_in("1,250") == "is 1,250, which is 1250 with --decimal point and 1.250 with --decimal comma");
    CHECK(amount_in("1,250", importing::DecimalMark::point) == "1250");
    CHECK(amount_in("1.250", importing::DecimalMark::comma) == "1250");
}

TEST_CASE("dates and times are read as people write them, and are local unless they say otherwise") {
    for (const auto* text :
         {"2030-03-15", "2030/3/15", "20300315", "15/03/2030", "3/15/2030", "15.03.30", "15-Mar-2030",
          "March 15th, 2030", "viernes, 15 de marzo de 2030", "47557", "2030-03-15 12:00 AM"}) {
        CAPTURE(text);
        CHECK(instant_in(text) == "2030-03-15T03:00:00Z");
    }
    for (const auto* text : {"2030-03-15T17:30:00Z", "2030-03-15 14:30", "15/03/2030 2:30 p. m.", "1899826200",
                             "2030-03-15T23:00:00.000+0530", "2030-03-15 17:30:00 UTC", "1899826200000"}) {
        CAPTURE(text);
        CHECK(instant_in(text) == "2030-03-15T17:30:00Z");
    }
    for (const auto* text :
         {"soon", "31/02/2030", "2030-13-01", "15/03", "2030", "2030-03-15 25:00", "2030-03-15 10:00 CET"}) {
        CAPTURE(text);
        CHECK(instant_in(text).starts_with("must"));
    }
}

TEST_CASE("a date in numbers is never read as another date") {
    CHECK(instant_in("03/04/2030") ==
          "is 03/04/2030, which is 2030-04-03 with --dates dmy and 2030-03-04 with --dates mdy");
    CHECK(instant_in("30-04-15").contains("--dates ymd"));
    std::mt19937 random(11);  // NOLINT(*-random-generator-seed)
    for (int round = 0; round < 500; ++round) {
        const auto date = parsed<Date>("2000-01-01") + Days(random() % 15'000);
        const auto iso = to_text(date);
        const bool day_first = round % 2 == 0;
        const auto text = fmt::format("{}/{}/{}", iso.substr(day_first ? 8 : 5, 2), iso.substr(day_first ? 5 : 8, 2),
                                      iso.substr(0, 4));
        CHECK(importing::read_moment(text, std::nullopt).value_or(importing::Moment{.date = date}).date == date);
        CHECK(
            ok(importing::read_moment(text, day_first ? importing::DateOrder::dmy : importing::DateOrder::mdy)).date ==
            date);
    }
}

TEST_CASE("stars, statuses and yes or no are read in both languages") {
    for (const auto* text :
         {"4", "4 *", "4*", "****", "★★★★", "4-HOTEL", "4 estrellas sup.", "Cuatro estrellas", "4,0", "H4"}) {
        CAPTURE(text);
        CHECK(ok(importing::read_stars(text)) == 4);
    }
    CHECK_FALSE(ok(importing::read_stars("SIN CATEGORÍA")).has_value());
    for (const auto* text : {"6", "3.5", "2-3", "-1", "many", "1ª"})
        CHECK_FALSE(importing::read_stars(text).has_value());
    CHECK(ok(importing::read_status("Check-Out")) == Status::accepted);
    CHECK(ok(importing::read_status("PENDIENTE DE PAGO")) == Status::pending_payment);
    CHECK(ok(importing::read_status("No-Show")) == Status::no_show);
    CHECK_FALSE(importing::read_status("maybe").has_value());
    CHECK(ok(importing::read_yes_or_no("Sí")));
    CHECK_FALSE(ok(importing::read_yes_or_no("FALSE")));
}

}  // namespace posada::test

#include "domain/money.hpp"

#include "domain/pricing/quote.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

TEST_CASE("money is read exactly as it is written") {
    for (const auto& [written, read] : std::map<std::string, std::string>{{"0", "0"},
                                                                          {"0.07", "0.07"},
                                                                          {"120.50", "120.50"},
                                                                          {"-0.5", "-0.5"},
                                                                          {"1e2", "100"},
                                                                          {"1.5E-2", "0.015"},
                                                                          {"1.000000000000000000000000", "1.0000"},
                                                                          {"9007199254740993", "9007199254740993"}}) {
        CHECK(parsed<Money>(written).text() == read);
    }
    for (const auto* wrong :
         {"", "-", "1,50", ".5", "5.", " 5", "1e", "NaN", "0x10", "1e400", "1e-400", "99999999999999999999"}) {
        CAPTURE(std::string(wrong));
        CHECK_FALSE(Money::parse(wrong));
    }
}

TEST_CASE("a price has its currency's decimals, and is never rounded to fit") {
    const auto price = [](const char* amount, const char* currency) {
        const auto fitted = parsed<Money>(amount).as_price_in(parsed<Currency>(currency));
        return fitted ? fitted->text() : fitted.error();
    };
    CHECK(price("100", "USD") == "100.00");
    CHECK(price("9500.00", "JPY") == "9500");
    CHECK(price("12.5", "kwd") == "12.500");
    CHECK(price("9500.5", "JPY") == "must have at most 0 decimals in JPY");
    CHECK(price("0.001", "USD") == "must have at most 2 decimals in USD");
    CHECK(price("-1", "USD") == "must not be negative");
    CHECK(price("10000000000.01", "USD") == "must be at most 10000000000.00");
}

TEST_CASE("currencies are those of ISO 4217") {
    CHECK(parsed<Currency>("UYU").is_known());
    CHECK_FALSE(parsed<Currency>("ABC").is_known());
    CHECK_FALSE(Currency::parse("US$"));
}

TEST_CASE("a night costs the party's shares of the rate, rounded half up") {
    const auto night = [](const char* rate, Party party, const char* currency = "USD") {
        return price_for_party(parsed<Money>(rate), Pricing::per_guest, {.guests = party}, parsed<Currency>(currency))
            .price.text();
    };
    CHECK(night("200.00", {.adults = 1, .children = 1, .babies = 1}) == "350.00");
    CHECK(night("100.00", {.adults = 1, .children = 1, .babies = 1, .retirees = 2}) == "345.00");
    CHECK(night("100.00", {.retirees = 1}) == "100.00");
    CHECK(night("100.00", {.retirees = 3}) == "270.00");
    CHECK(night("100.00", {.retirees = 4}) == "340.00");
    CHECK(night("99.99", {.adults = 1, .children = 1}) == "149.99");
    CHECK(night("9501", {.adults = 1, .children = 1}, "JPY") == "14252");
    CHECK(night("10.001", {.adults = 1, .babies = 1}, "KWD") == "12.501");
    CHECK(price_for_party(parsed<Money>("80.00"), Pricing::per_room, {.guests = {.adults = 5}, .rooms = 3}, {})
              .price.text() == "240.00");
}

TEST_CASE("the largest stay that can be asked for has an exact total") {
    const StayRequest crowd{.guests = {.adults = 999, .children = 999, .babies = 999, .retirees = 999}};
    const std::vector nights(
        Stay::max_nights, price_for_party({.minor = Money::max_price, .decimals = 2}, Pricing::per_guest, crowd, {}));
    CHECK(total_of(nights).text() == "9481057500000000.00");
}

}  // namespace posada::test

#include "queries/price_view.hpp"
#include "tests/support/given.hpp"

// Taxes in the shapes that real places give them. The rates are test material, and the room prices are invented.
namespace posada::test {
namespace {

struct Example {
    std::string_view currency;
    std::string_view price;
    std::string_view taxes;
    int nights = 1;
    Party guests{.adults = 2};
    std::vector<int> ages;
    std::optional<Country> residence;
    std::string_view arrival = "06-10";
};

Booking priced(const Example& example) {
    History history(ok(inn_with(fmt::format(
        R"({{"currency": "{}", "country": "UY", "roomTypes": [{{"code": "standard", "price": "{}"}}], "taxes": {}}})",
        example.currency, example.price, example.taxes))));
    auto book = booking_of(1, example.arrival, example.arrival);
    book.request.stay.check_out += Days(example.nights);
    book.request = {book.request.stay, example.guests, 1, example.ages, example.residence};
    history.given(book);
    return history.booking(1);
}

}  // namespace

TEST_CASE("Uruguay: VAT is in the price in high season, and falls away for a visitor") {
    Example example{.currency = "UYU",
                    .price = "4500.00",
                    .taxes = R"([
        {"code": "vat", "name": "IVA", "percent": 10, "included": true, "residentsOnly": true, "to": "2032-03-28"},
        {"code": "vat", "name": "IVA", "percent": 10, "included": true, "residentsOnly": true, "from": "2032-11-16"}])",
                    .nights = 2,
                    .arrival = "01-20"};
    CHECK(sums_of(priced(example)) == "standard 8181.82, vat 818.18");
    CHECK(priced(example).total == money("9000.00"));
    CHECK(priced(example).prices() == std::vector{money("4500.00"), money("4500.00")});
    example.residence = parsed<Country>("AR");
    CHECK(sums_of(priced(example)) == "standard 8181.82");
    CHECK(priced(example).prices() == std::vector{money("4090.91"), money("4090.91")});
    example.residence = parsed<Country>("uy");
    example.arrival = "03-28";
    CHECK(sums_of(priced(example)) == "standard 8590.91, vat 409.09");
}

TEST_CASE("Rome: an amount for each person, from the age of ten, for ten nights") {
    const Example example{.currency = "EUR",
                          .price = "100",
                          .taxes = R"([
        {"code": "levy", "name": "Levy", "amount": 6, "per": "person", "minAge": 10, "maxNights": 10}])",
                          .nights = 12,
                          .guests = {.adults = 2, .children = 2},
                          .ages = {8, 12}};
    CHECK(sums_of(priced(example)) == "standard 1200.00, levy 180.00");
}

TEST_CASE("Barcelona: a levy that spares a 16-year-old, with VAT on the levy") {
    const Example example{.currency = "EUR",
                          .price = "100",
                          .taxes = R"([
        {"code": "levy", "name": "Levy", "amount": 11, "per": "person", "minAge": 17, "maxNights": 7},
        {"code": "vat", "name": "VAT", "percent": 10, "on": ["levy"]}])",
                          .nights = 9,
                          .guests = {.adults = 3},
                          .ages = {16}};
    CHECK(sums_of(priced(example)) == "standard 900.00, levy 154.00, vat 15.40");
}

TEST_CASE("Amsterdam: a percentage of the net price, rounded each night") {
    const auto booking = priced({.currency = "EUR",
                                 .price = "150",
                                 .taxes = R"([
        {"code": "vat", "name": "VAT", "percent": 21, "included": true}, {"code": "levy", "name": "Levy", "percent": 12.5}])",
                                 .nights = 3});
    CHECK(sums_of(booking) == "standard 371.91, vat 78.09, levy 46.50");
    CHECK(booking.total == money("496.50"));
}

TEST_CASE("New York: two percentages side by side, and two amounts for each room") {
    const auto booking = priced({.currency = "USD",
                                 .price = "199",
                                 .taxes = R"([
        {"code": "sales", "name": "Sales", "percent": 8.875}, {"code": "hotel", "name": "Hotel", "percent": 5.875},
        {"code": "city", "name": "City", "amount": 2}, {"code": "state", "name": "State", "amount": 1.5}])",
                                 .nights = 2});
    CHECK(sums_of(booking) == "standard 398.00, sales 35.32, hotel 23.38, city 4.00, state 3.00");
    CHECK(booking.total == money("463.70"));
}

TEST_CASE("Kyoto: bands by the net price for each person, which change in mid-stay") {
    const auto booking = priced({.currency = "JPY",
                                 .price = "44000",
                                 .taxes = R"([
        {"code": "vat", "name": "Consumption", "percent": 10, "included": true},
        {"code": "levy", "name": "Old levy", "per": "person", "to": "2032-02-29",
         "bands": [{"from": 0, "amount": 200}, {"from": 20000, "amount": 500}, {"from": 50000, "amount": 1000}]},
        {"code": "levy", "name": "Levy", "per": "person", "from": "2032-03-01",
         "bands": [{"from": 0, "amount": 200}, {"from": 6000, "amount": 400}, {"from": 20000, "amount": 1000},
                   {"from": 50000, "amount": 4000}, {"from": 100000, "amount": 10000}]}])",
                                 .nights = 2,
                                 .arrival = "02-29"});
    CHECK(sums_of(booking) == "standard 80000, vat 8000, levy 1000, levy 2000");
    CHECK(booking.total.text() == "91000");
}

TEST_CASE("Singapore: a service charge, and then a tax on both") {
    const auto booking = priced({.currency = "SGD", .price = "255.50", .taxes = R"([
        {"code": "service", "name": "Service", "percent": 10},
        {"code": "gst", "name": "GST", "percent": 9, "on": ["room", "service"]}])"});
    CHECK(sums_of(booking) == "standard 255.50, service 25.55, gst 25.29");
    CHECK(booking.total == money("306.34"));
}

TEST_CASE("a plan, a promo code and an included tax each round in their turn") {
    History history(ok(inn_with(R"({"roomTypes": [{"code": "standard", "price": "99.99"}],
        "ratePlans": [{"code": "saver", "name": "Saver", "percent": -10, "depositPercent": 30}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true}]})")));
    history.given(
        commands::AddPromoCode{.id = the_inn, .fields = {.percent = Percent::of(15)}, .key = nth<PromoKey>(1)});
    auto book = booking_of(1, "06-10", "06-12");
    book.choices = {.rate_plan = "saver", .promo = nth<PromoKey>(1)};
    history.given(book);
    queries::PriceView price;
    price.set_price(history.booking(1));
    CHECK(price.nights.front().price == money("76.49"));
    CHECK(sums_of(history.booking(1)) == "standard 139.08, vat 13.90");
    CHECK(price.total == money("152.98"));
    CHECK(price.deposit == money("45.89"));
}

}  // namespace posada::test

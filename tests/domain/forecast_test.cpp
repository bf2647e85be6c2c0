#include <cmath>
#include <numbers>
#include <random>

#include "domain/forecast/backtest.hpp"
#include "domain/forecast/estimate.hpp"
#include "tests/support/checks.hpp"

namespace posada::forecast {
namespace {

constexpr Date opening = std::chrono::year(2030) / 1 / 1;

Date day_number(int number) {
    return opening + Days(number);
}

struct InventedHotel {
    int rooms = 40;
    /// The share of its rooms that guests ask for, over the year and after cancellations.
    double demand = 0.6;
    double seasonality = 0.3;
    int mean_lead = 30;
    double cancelled = 0.15;
    bool closes_in_winter = false;

    /// What it sells in its first `days` days. It refuses what it has no room for.
    [[nodiscard]] std::vector<RoomsSold> sales(unsigned seed, int days) const {
        std::mt19937 random(seed);
        // The standard's distributions differ between libraries.
        const auto chance = [&] { return (static_cast<double>(random()) + 0.5) / 4294967296.0; };
        std::vector<RoomsSold> made;
        std::multimap<int, RoomsSold> cancellations;
        std::map<Date, int> taken;
        const auto sell = [&](const RoomsSold& sale) {
            for (const auto night : sale.stay.dates()) taken[night] += sale.rooms;
            made.push_back(sale);
        };
        const double requests = rooms * demand / (1 - cancelled) / 2.5;
        for (int day = 0; day < days; ++day) {
            for (int tries = 0; tries < 2 * rooms; ++tries) {
                const int lead = static_cast<int>(-mean_lead * std::log(chance()));
                if (chance() > requests * appeal(day + lead) / (2 * rooms)) continue;
                const auto arrival = day_number(day + lead);
                const Stay stay{.check_in = arrival, .check_out = arrival + Days(1 + (random() % 4))};
                if (std::ranges::any_of(stay.dates(), [&](Date night) { return taken[night] == rooms; })) continue;
                sell({.day = day_number(day), .room_type = "standard", .stay = stay, .rooms = 1});
                if (chance() > cancelled) continue;
                const int when = day + static_cast<int>(chance() * lead);
                cancellations.emplace(
                    when, RoomsSold{.day = day_number(when), .room_type = "standard", .stay = stay, .rooms = -1});
            }
            for (auto [at, end] = cancellations.equal_range(day); at != end; ++at) sell(at->second);
        }
        return made;
    }

    [[nodiscard]] double appeal(int day) const {
        const double summer = std::cos(2 * std::numbers::pi * day / 365);
        if (closes_in_winter && summer < -0.5) return 0;
        return (1 + (seasonality * summer)) * (day % 7 < 2 ? 1.3 : 0.88);
    }

    [[nodiscard]] Books books(unsigned seed, int days) const {
        const RoomTypesSet types{.first_night = Date::min(), .room_types = {{.code = "standard", .units = rooms}}};
        return {.nights = keep_books(dates_through(day_number(-1200), day_number(1300)), sales(seed, days),
                                     {{.day = Date::min(), .what = types}}),
                .first_night = opening,
                .first_day = opening};
    }
};

const std::map<std::string, InventedHotel> invented_hotels{
    {"inn", {.rooms = 6, .mean_lead = 25}},
    {"city", {.rooms = 150, .demand = 0.85, .seasonality = 0.2, .mean_lead = 55, .cancelled = 0.4}},
    {"seasonal", {.seasonality = 0.6, .mean_lead = 45, .closes_in_winter = true}}};

Stay nights_numbered(int first, int last) {
    return {.check_in = day_number(first), .check_out = day_number(last + 1)};
}

}  // namespace

TEST_CASE("a forecast's books give each night as it stood on each day") {
    const auto types = [](int day, std::optional<int> doubles) {
        const RoomTypesSet set{.first_night = day_number(day),
                               .room_types = {{.code = "double", .units = doubles}, {.code = "suite", .units = 3}}};
        return SupplyChange{.day = day_number(day), .what = set};
    };
    const CalendarEntry suites{.room_type = "suite", .from = day_number(20), .to = day_number(20)};
    auto closed = suites;
    closed.closed = true;
    auto fewer = suites;
    fewer.closed = false;
    fewer.units = 2;
    const auto night = nights_numbered(20, 20);
    const auto books =
        keep_books({day_number(19), day_number(20)},
                   {{.day = day_number(3), .room_type = "double", .stay = night, .rooms = -2},
                    {.day = day_number(1), .room_type = "double", .stay = night, .rooms = 2},
                    {.day = day_number(2), .room_type = "suite", .stay = night, .rooms = 1}},
                   {types(0, 10),
                    {.day = day_number(4), .what = RoomsBlocked{.room_type = "double", .stay = night, .rooms = 12}},
                    {.day = day_number(5), .what = RoomsBlocked{.room_type = "double", .stay = night, .rooms = -8}},
                    {.day = day_number(6), .what = closed},
                    {.day = day_number(7), .what = fewer},
                    types(8, std::nullopt),
                    types(20, 5)});

    const std::vector<Standing> by_day{
        {0, 13}, {2, 13}, {3, 13}, {1, 13}, {1, 3}, {1, 9}, {1, 7}, {1, 8}, {1, Standing::uncounted}};
    for (int day = 0; const auto standing : by_day) {
        CAPTURE(day);
        CHECK(books.at(day_number(20)).on(day_number(day++)) == standing);
    }
    CHECK(books.at(day_number(20)).on(day_number(-1)) == Standing{});
    CHECK(books.at(day_number(20)).on(day_number(20)) == Standing{.sold = 1, .rooms = 3});
    CHECK(books.at(day_number(19)).on(day_number(20)) == Standing{.sold = 0, .rooms = Standing::uncounted});
}

TEST_CASE("a forecast lies in its range, within the rooms, and ignores all that happened later") {
    int forecasts = 0;
    for (unsigned seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
        const InventedHotel hotel{.rooms = 1 + below(30),
                                  .demand = 0.2 + (0.1 * below(12)),
                                  .mean_lead = 1 + below(80),
                                  .cancelled = 0.1 * below(5),
                                  .closes_in_winter = below(3) == 0};
        const int today = 100 + below(500);
        const auto known = hotel.books(seed, today + 1);
        const auto with_future = hotel.books(seed, today + 300);
        for (int lead = 0; lead < 300; lead += 1 + below(20)) {
            CAPTURE(lead);
            const auto guess = estimate(known, day_number(today + lead), day_number(today));
            CHECK(guess == estimate(with_future, day_number(today + lead), day_number(today)));
            if (!guess) continue;
            ++forecasts;
            CHECK(std::ranges::is_sorted(
                std::array<std::int64_t, 5>{0, guess->low, guess->rooms, guess->high, hotel.rooms}));
        }
    }
    CHECK(forecasts > 200);
}

TEST_CASE("a forecast needs eight weeks of nights at its lead, and as many nights as it looks ahead") {
    const auto books = InventedHotel{}.books(1, 400);
    const auto is_made = [&](int today, int lead) {
        return estimate(books, day_number(today + lead), day_number(today)).has_value();
    };
    CHECK_FALSE(is_made(55, 0));
    CHECK(is_made(56, 0));
    CHECK_FALSE(is_made(85, 30));
    CHECK(is_made(86, 30));
    CHECK(is_made(300, 150));
    CHECK_FALSE(is_made(300, 151));
    CHECK_FALSE(estimate(InventedHotel{.rooms = 1, .demand = 0.02}.books(1, 400), day_number(400), day_number(399)));
}

TEST_CASE("on invented hotels, the forecast beats the best textbook method on the whole, and its range holds") {
    for (const auto& [name, hotel] : invented_hotels) {
        const auto books = hotel.books(7, 900);
        double ratios = 0;
        for (const int lead : {7, 30, 60}) {
            const auto found = backtest(books, nights_numbered(530, 894).dates(), Days(lead), day_number(899));
            INFO(name, ", ", lead, " days ahead");
            CHECK(found.nights == 365);
            CHECK(found.ratio.value() < 1.1);
            ratios += found.ratio.value();
            CHECK(found.inside_range.value() > 0.7);
            CHECK(found.inside_range.value() < 0.95);
        }
        CHECK_MESSAGE(ratios / 3 < 1, name);
    }
}

TEST_CASE("with four months of history, the forecast is better than the books alone") {
    const auto books = InventedHotel{}.books(7, 200);
    for (const int lead : {7, 30}) {
        const auto found = backtest(books, nights_numbered(90 + lead, 120 + lead).dates(), Days(lead), day_number(199));
        CHECK(found.nights == 31);
        CHECK(found.forecast_error.value() < found.books_error.value());
        CHECK_FALSE(found.last_year_error);
    }
}

TEST_CASE("the forecast's backtest measures each textbook method") {
    // Every night sells 2 rooms long ahead and 3 on the day. From night 400 on it is 4 and 6.
    std::vector<RoomsSold> sales;
    for (int night = 0; night < 410; ++night) {
        const int times = night < 400 ? 1 : 2;
        sales.push_back({.day = day_number(night - 90), .stay = nights_numbered(night, night), .rooms = 2 * times});
        sales.push_back({.day = day_number(night), .stay = nights_numbered(night, night), .rooms = 3 * times});
    }
    const RoomTypesSet types{.first_night = Date::min(), .room_types = {RoomType{}}};
    const Books books{
        .nights = keep_books(nights_numbered(-1, 410).dates(), sales, {{.day = Date::min(), .what = types}}),
        .first_night = opening,
        .first_day = day_number(-90)};

    const auto steady = backtest(books, nights_numbered(380, 389).dates(), Days(7), day_number(410));
    CHECK(steady.forecast_error == 0);
    CHECK(steady.inside_range == 1);
    CHECK_FALSE(steady.ratio);
    // Night 407 has night 400 among its eight recent ones.
    const auto doubled = backtest(books, {day_number(406), day_number(407)}, Days(6), day_number(410));
    CHECK(doubled.books_error == 6);
    CHECK(doubled.last_year_error == 5);
    CHECK(doubled.last_year_pickup_error == 3);
    CHECK(doubled.recent_pickup_error == 2.81);
    CHECK(doubled.inside_range == 0);
}

}  // namespace posada::forecast

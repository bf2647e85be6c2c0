#include <random>

#include "domain/pricing/rule_checks.hpp"
#include "tests/support/given.hpp"

// Random rules and stays, priced by Posada and by a model that shares no code with it.
namespace posada::test {
namespace {

using Amounts = std::map<std::string, std::int64_t>;

std::int64_t half_up(std::int64_t numerator, std::int64_t denominator) {
    return (numerator / denominator) + (2 * (numerator % denominator) >= denominator ? 1 : 0);
}

struct PriceSample {
    LodgingDetails lodging;
    commands::Book book;
    PromoFields promo;
    /// The calendar's rate on 13 June.
    Money peak_rate;
};

class PriceModel {
public:
    explicit PriceModel(const PriceSample& sample) : sample_(sample) {}

    /// The night's charges by code, without those of zero.
    [[nodiscard]] Amounts night(int number) const {
        Amounts lines{{"room", room_price(number)}};
        for (const auto& extra : lodging_.extras) lines[extra.code] = extra_price(extra, number);
        Amounts included;
        for (const auto& tax : lodging_.taxes) {
            if (!tax.included || !holds(tax, number)) continue;
            for (const auto& code : tax.on) {
                const auto net = half_up(lines[code] * 100'000, 100'000 + tax.percent->thousandths);
                included[tax.code] += std::exchange(lines[code], net) - net;
            }
        }
        for (const auto& tax : lodging_.taxes) {
            const bool is_exempt = tax.residents_only && request_.residence && request_.residence != lodging_.country;
            if (holds(tax, number) && !is_exempt)
                lines[tax.code] = tax.included ? included[tax.code] : added(tax, lines);
        }
        std::erase_if(lines, [](const auto& line) { return line.second == 0; });
        return lines;
    }

private:
    [[nodiscard]] Date date_of(int number) const { return request_.stay.check_in + Days(number); }

    [[nodiscard]] bool holds(const Tax& tax, int number) const {
        return number < tax.max_nights.value_or(999) && date_of(number) >= tax.from.value_or(Date::min()) &&
               date_of(number) <= tax.to.value_or(Date::max());
    }

    [[nodiscard]] std::int64_t room_price(int number) const {
        const auto& room = lodging_.room_types.front();
        const auto& plan = lodging_.rate_plans.front();
        auto price = (date_of(number) == on("06-13") ? sample_.peak_rate : room.price).minor;
        if (plan.percent) price = half_up(price * (100'000 + plan.percent->thousandths), 100'000);
        if (plan.amount) price += plan.amount->minor;
        const auto& party = request_.guests;
        price = room.pricing == Pricing::per_room
                    ? price * request_.rooms
                    : half_up(price * ((100 * party.adults) + (50 * party.children) + (25 * party.babies)), 100);
        const auto& promo = sample_.promo;
        if (!sample_.book.choices->promo || date_of(number) > *promo.to) return price;
        if (promo.amount) return std::max<std::int64_t>(0, price - promo.amount->minor);
        return half_up(price * (100'000 - promo.percent->thousandths), 100'000);
    }

    [[nodiscard]] std::int64_t extra_price(const Extra& extra, int number) const {
        const bool is_taken = extra.mandatory || has_code(lodging_.rate_plans.front().extras, extra.code) ||
                              has_code(sample_.book.choices->extras, extra.code);
        const int eaters = request_.guests.adults + request_.guests.children;
        const std::map<ExtraUnit, int> times{{ExtraUnit::stay, number == 0 ? 1 : 0},
                                             {ExtraUnit::night, 1},
                                             {ExtraUnit::person, number == 0 ? eaters : 0},
                                             {ExtraUnit::person_night, eaters}};
        return is_taken ? extra.price.minor * times.at(extra.per) : 0;
    }

    [[nodiscard]] std::int64_t added(const Tax& tax, Amounts lines) const {
        if (tax.percent) {
            std::int64_t base = 0;
            for (const auto& code : tax.on) base += lines[code];
            return half_up(base * tax.percent->thousandths, 100'000);
        }
        // The sample gives the age of every child, and of no other guest.
        std::vector<int> ages = request_.ages;
        ages.insert(ages.end(), request_.guests.adults, 69);
        ages.insert(ages.end(), request_.guests.babies, 1);
        auto each = tax.amount.value_or(Money{}).minor;
        for (const auto& band : tax.bands) {
            if (lines["room"] >= band.from.minor * std::ssize(ages)) each = band.amount.minor;
        }
        const auto payers = std::ranges::count_if(ages, [&](int age) { return age >= tax.min_age.value_or(0); });
        return each * (tax.per == TaxUnit::person ? payers : request_.rooms);
    }

    const PriceSample& sample_;
    const LodgingDetails& lodging_ = sample_.lodging;
    const StayRequest& request_ = sample_.book.request;
};

class SampleMaker {
public:
    explicit SampleMaker(unsigned seed)
        : random_(seed), currency_(parsed<Currency>(std::array{"JPY", "USD", "KWD"}.at(seed % 3))) {}

    PriceSample sample() {
        PriceSample made{.lodging = lodging(), .book = booking_of(1, "06-10", "06-11")};
        auto& request = made.book.request;
        request.stay.check_out += Days(roll(8));
        request.rooms = 1 + roll(2);
        request.guests = {.adults = request.rooms + roll(2), .children = roll(3), .babies = roll(2)};
        for (int child = 0; child < request.guests.children; ++child) request.ages.push_back(2 + roll(11));
        if (roll(2) == 0) request.residence = parsed<Country>(roll(2) == 0 ? "UY" : "BR");
        made.book.choices = {.rate_plan = "plan", .extras = some_of({"a", "b", "c"})};
        if (roll(2) == 0) made.book.choices->promo = nth<PromoKey>(1);
        made.promo =
            roll(2) == 0 ? PromoFields{.percent = Percent{roll(100'001)}} : PromoFields{.amount = amount(20'000)};
        made.peak_rate = amount(30'000);
        made.peak_rate.minor += 1000;
        made.promo.to = on("06-10") + Days(roll(8));
        return made;
    }

    LodgingDetails lodging() {
        auto made = inn_details();
        made.currency = currency_;
        made.country = parsed<Country>("UY");
        made.room_types = {{.code = "standard", .price = amount(30'000), .pricing = static_cast<Pricing>(roll(2))}};
        made.room_types.front().price.minor += 1000;
        auto& plan = made.rate_plans.emplace_back(RatePlan{.code = "plan", .extras = some_of({"a"})});
        if (roll(2) == 0) {
            plan.percent = Percent{roll(100'000) - 50'000};
        } else {
            plan.amount = Money{roll(2000) - 1000, currency_.decimals()};
        }
        for (const auto* code : {"a", "b", "c"})
            made.extras.push_back({code, code, amount(3000), static_cast<ExtraUnit>(roll(4)), roll(4) == 0});
        Codes bases{"a", "b", "c"};
        for (int number = roll(5); number > 0; --number) {
            made.taxes.push_back(tax(fmt::format("t{}", number), bases, made.taxes.empty() && roll(3) > 0));
            bases.push_back(made.taxes.back().code);
        }
        FieldErrors errors;
        settle_price_rules(made, errors);
        REQUIRE(verdict(fail_if_any(errors)) == "ok");
        return made;
    }

private:
    int roll(int sides) { return static_cast<int>(random_() % static_cast<unsigned>(sides)); }
    Money amount(int below) { return {.minor = roll(below), .decimals = currency_.decimals()}; }

    Codes some_of(Codes codes) {
        std::erase_if(codes, [&](const auto&) { return roll(2) == 0; });
        return codes;
    }

    Tax tax(std::string code, const Codes& bases, bool included) {
        Tax made{.code = std::move(code), .included = included, .on = {"room"}, .residents_only = roll(3) == 0};
        if (included || roll(2) == 0) {
            made.percent = Percent{roll(25'000)};
            std::ranges::copy(some_of(bases), std::back_inserter(made.on));
        } else {
            made.per = static_cast<TaxUnit>(roll(2));
            if (roll(2) == 0) made.min_age = roll(18);
            if (roll(2) == 0) made.amount = amount(500);
            if (!made.amount) made.bands = {{amount(3000), amount(100)}, {amount(9000), amount(500)}};
            if (!made.amount) made.bands.back().from.minor += 3000;
        }
        if (roll(3) == 0) made.max_nights = 1 + roll(5);
        if (roll(4) == 0) made.from = on("06-10") + Days(roll(3));
        if (roll(4) == 0) made.to = on("06-12") + Days(roll(4));
        return made;
    }

    std::mt19937 random_;
    Currency currency_;
};

Amounts charges_on(const Booking& booking, Date night) {
    Amounts lines;
    for (const auto& charge : booking.charges()) {
        if (charge.date == night) lines[charge.kind == ChargeKind::room ? "room" : charge.code] += charge.amount.minor;
        REQUIRE(charge.amount.decimals == booking.currency.decimals());
    }
    return lines;
}

/// The total that a search shows.
Money offered(const History& history, const PriceSample& sample) {
    const auto& lodging = history.state.lodgings.at(the_inn);
    const auto& book = sample.book;
    const Deal deal{sample.lodging,
                    sample.lodging.room_types.front(),
                    book.request,
                    &sample.lodging.rate_plans.front(),
                    lodging.promo(book.choices->promo),
                    book.choices->extras};
    const auto days = lodging.calendar("standard").nights(book.request.stay.with_departure());
    return ok(quote(deal, days, on("01-15"))).total;
}

}  // namespace

TEST_CASE("every night costs what an independent model says, in currencies of 0, 2 and 3 decimals") {
    for (unsigned seed = 0; seed < 1500; ++seed) {
        INFO("seed ", seed);
        SampleMaker maker(seed);
        auto sample = maker.sample();
        const auto stay = sample.book.request.stay;
        History history(sample.lodging);
        history.given(commands::AddPromoCode{.id = the_inn, .fields = sample.promo, .key = nth<PromoKey>(1)});
        const CalendarEntry peak{.from = on("06-13"), .to = on("06-13"), .price = sample.peak_rate};
        history.given(commands::WriteCalendar{.id = the_inn, .entry = peak});
        sample.book.expected_total = offered(history, sample);
        history.given(sample.book);
        const auto booked = history.booking(1);
        REQUIRE(total_of(booked.charges()) == booked.total);
        for (int night = 0; night < stay.length(); ++night)
            REQUIRE(charges_on(booked, stay.check_in + Days(night)) == PriceModel(sample).night(night));

        // All the rules are replaced. A night more, and then a night less, leave the booked nights as they were.
        history.given(LodgingEdited{.lodging_id = the_inn, .details = maker.lodging()});
        history.given(commands::RemovePromoCode{.id = the_inn, .key = nth<PromoKey>(1)});
        for (const auto check_out : {stay.check_out + Days(1), stay.check_out}) {
            history.given(commands::ChangeReservation{.id = sample.book.id, .changes = {.check_out = check_out}});
            const auto changed = history.booking(1);
            REQUIRE(total_of(changed.charges()) == changed.total);
            for (const auto night : stay.dates()) REQUIRE(charges_on(changed, night) == charges_on(booked, night));
        }
        REQUIRE(history.booking(1) == booked);

        // Another party is priced by the rules of the booking, not by today's.
        ++sample.book.request.guests.adults;
        const auto [adults, children, babies, retirees] = sample.book.request.guests;
        GuestsWithAges party{{GuestCount{adults}, GuestCount{children}, GuestCount{babies}}, MinorAges{}};
        for (const int age : sample.book.request.ages) party.ages->push_back({age});
        history.given(commands::ChangeReservation{.id = sample.book.id, .changes = {.guests = party}});
        for (int night = 0; night < stay.length(); ++night)
            REQUIRE(charges_on(history.booking(1), stay.check_in + Days(night)) == PriceModel(sample).night(night));
    }
}

}  // namespace posada::test

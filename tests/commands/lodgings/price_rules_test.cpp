#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("a rule that makes no sense is refused, and its field is named") {
    const auto refusal = [](std::string_view list, std::string_view rules) {
        return verdict(inn_with(fmt::format(R"({{"{}": [{}]}})", list, rules)));
    };
    const auto of_tax = [&](std::string_view fields) {
        return refusal("taxes", fmt::format(R"({{"code": "t", "name": "T", {}}})", fields));
    };
    CHECK(of_tax(R"("percent": 8.875)") == "ok");
    CHECK(of_tax(R"("percent": 8.8755)") == "invalid_request taxes[0].percent");
    CHECK(of_tax(R"("percent": 101)") == "invalid_request taxes[0].percent");
    CHECK(of_tax(R"("percent": 1, "amount": 1)") == "invalid_request taxes[0]");
    CHECK(of_tax(R"("amount": 0.001)") == "invalid_request taxes[0].amount");
    CHECK(of_tax(R"("amount": 1, "included": true)") == "invalid_request taxes[0].included");
    CHECK(of_tax(R"("percent": 1, "on": ["t"])") == "invalid_request taxes[0].on");
    CHECK(of_tax(R"("percent": 1, "on": ["spa"])") == "invalid_request taxes[0].on");
    CHECK(of_tax(R"("percent": 1, "residentsOnly": true)") == "invalid_request taxes[0].residentsOnly");
    CHECK(of_tax(R"("percent": 1, "from": "2032-02-01", "to": "2032-01-01")") == "invalid_request taxes[0].to");
    CHECK(of_tax(R"("bands": [{"from": 5, "amount": 1}, {"from": 5, "amount": 2}])") ==
          "invalid_request taxes[0].bands[1].from");
    CHECK(
        of_tax(R"("percent": 1, "to": "2032-02-01"}, {"code": "t", "name": "T", "percent": 2, "from": "2032-02-01")") ==
        "invalid_request taxes[1].code");

    const auto of_plan = [&](std::string_view fields) {
        return refusal("ratePlans", fmt::format(R"({{"name": "P", {}}})", fields));
    };
    CHECK(of_plan(R"("code": "p", "amount": -100)") == "ok");
    CHECK(of_plan(R"("code": "p", "amount": -100.01)") == "invalid_request ratePlans[0].amount");
    CHECK(of_plan(R"("code": "p", "percent": -101)") == "invalid_request ratePlans[0].percent");
    CHECK(of_plan(R"("code": "base")") == "invalid_request ratePlans[0].code");
    CHECK(of_plan(R"("code": "p", "roomTypes": ["suite"])") == "invalid_request ratePlans[0].roomTypes");
    CHECK(of_plan(R"("code": "p", "extras": ["spa"])") == "invalid_request ratePlans[0].extras");
    CHECK(refusal("extras", R"({"code": "room", "name": "R", "price": -1})") ==
          "invalid_request extras[0].code extras[0].price");
    CHECK(verdict(inn_with(R"({"country": "UK"})")) == "invalid_request country");
}

TEST_CASE("no plan takes a night below zero, whichever of the two is set last") {
    History history(ok(inn_with(R"({"ratePlans": [{"code": "p", "name": "P", "amount": -30}]})")));
    const auto price = [](const char* amount) {
        return WriteCalendar{.id = the_inn, .entry = {.from = on("06-10"), .to = on("06-10"), .price = money(amount)}};
    };
    CHECK(history.answer(price("29.99")) == "invalid_request price");
    history.given(price("30.00"));
    EditLodging edit{.id = the_inn};
    edit.changes.rate_plans = {{{.code = {"p"}, .name = {"P"}, .amount = money("-30.01")}}};
    CHECK(history.answer(edit) == "invalid_request ratePlans[0].amount");
}

TEST_CASE("an amount of a rule or a promo code never changes its currency") {
    const auto inn = ok(inn_with(R"({"extras": [{"code": "spa", "name": "Spa", "price": 20}]})"));
    constexpr std::string_view in_euros = R"("currency": "EUR", "roomTypes": [{"code": "standard", "price": 90}])";
    CHECK(verdict(inn_with(fmt::format("{{{}}}", in_euros), inn)) == "invalid_request currency");
    CHECK(verdict(inn_with(fmt::format(R"({{{}, "extras": []}})", in_euros), inn)) == "ok");

    History history(inn_details());
    EditLodging edit{.id = the_inn};
    edit.changes.currency = parsed<Currency>("EUR");
    edit.changes.room_types = {{{.code = {"standard"}, .price = money("90")}}};
    history.given(AddPromoCode{.id = the_inn, .fields = {.amount = money("5")}, .key = nth<PromoKey>(1)});
    CHECK(history.answer(edit) == "invalid_request currency");
    history.given(RemovePromoCode{.id = the_inn, .key = nth<PromoKey>(1)});
    CHECK(history.answer(edit) == "ok");
}

}  // namespace posada::test

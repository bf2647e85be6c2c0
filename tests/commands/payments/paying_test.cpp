#include "tests/commands/payments/paying.hpp"

namespace posada::test {

using namespace commands;

namespace {

/// Stay 1 has paid its deposit of 60.00.
Paying with_paid_deposit(std::string_view rules = "{}") {
    Paying inn(rules);
    inn.book(1);
    inn.run(Paying::paid(1, "60"));
    return inn;
}

RecordRefund refund_of_deposit(const Paying& inn, std::string_view amount, int line = 1) {
    return {nth<ReservationId>(1), nth<LineId>(line), inn.account(1).payments.begin()->first, money(amount)};
}

}  // namespace

TEST_CASE("only a traveller's booking with a deposit, at a lodging with a provider, waits for it") {
    Paying inn(R"({"ratePlans": [{"code": "free", "name": "Free", "depositPercent": 0}]})");
    const auto status_of = [&](std::optional<Choices> choices) {
        auto command = booking_of(9, "06-10", "06-12");
        command.choices = std::move(choices);
        return booking_in(ok(inn.when(command)).back())->status;
    };
    CHECK(status_of(std::nullopt) == Status::pending_payment);
    CHECK(status_of(Choices{.by_staff = true}) == Status::created);
    CHECK(status_of(Choices{.rate_plan = "free"}) == Status::created);
    inn.given(SetPaymentProvider{.id = the_inn});
    CHECK(status_of(std::nullopt) == Status::created);
}

TEST_CASE("confirming a hold starts the time to pay, and confirming again does not skip the deposit") {
    Paying inn;
    auto hold = booking_of(1, "06-10", "06-12");
    hold.hold = true;
    inn.given(hold);
    inn.now += std::chrono::minutes(10);
    const SetStatus confirm{hold.id, Status::created, Cause::guest};
    CHECK(inn.run(confirm) == "Changed the status from held to pending_payment");
    CHECK(inn.booking(1).expires_at == inn.now + std::chrono::minutes(15));
    CHECK(inn.run(confirm) == "forbidden");
}

TEST_CASE("a page is for the deposit and then the balance, and only one is open") {
    Paying inn;
    inn.book(1);
    CHECK(inn.open(1) == "The page to pay 60.00 USD is open");
    CHECK(inn.account(1).checkouts[0].expires_at == inn.booking(1).expires_at);
    CHECK(inn.open(1).empty());
    CHECK(inn.open(1, money("200.01")) == "invalid_request amount");
    CHECK(inn.open(1, money("20")) == "The page to pay 60.00 USD is withdrawn; The page to pay 20.00 USD is open");
    CHECK(inn.run(Paying::paid(1, "60")) ==
          "The page to pay 20.00 USD is withdrawn; "
          "Took a payment of 60.00 USD (online); Changed the status from pending_payment to accepted");
    CHECK(inn.run(Paying::paid(1, "60")).empty());
    CHECK(inn.open(1).ends_with("140.00 USD is open"));
    CHECK(inn.run(about<RecordPayment>(1, {{"lineId", nth<LineId>(1).text()}, {"amount", 140}, {"method", "cash"}})) ==
          "The page to pay 140.00 USD is withdrawn; Took a payment of 140.00 USD (cash)");
    CHECK(inn.open(1) == "nothing_to_pay");
}

TEST_CASE("a page that was made for a folio which has changed since is not recorded") {
    Paying inn;
    inn.book(1);
    OpenCheckout command{.id = nth<ReservationId>(1)};
    command.made = std::get<CheckoutChanged>(ok(inn.when(command)).back()).checkout;
    inn.run(Paying::paid(1, "10"));
    CHECK(inn.run(command) == "unavailable");
}

TEST_CASE("Stripe's page is rounded up to what it can charge, and a refund down") {
    Paying inn(R"({"currency": "KWD", "roomTypes": [{"code": "standard", "price": "10.005", "pricing": "per_room"}]})");
    inn.book(1);
    CHECK(inn.booking(1).deposit() == money("6.003"));
    CHECK(inn.open(1) == "The page to pay 6.010 KWD is open");
    CHECK(inn.open(1, money("6.005")) == "invalid_request amount");
    auto payment = Paying::paid(1, "6.010");
    payment.received->currency = parsed<Currency>("KWD");
    inn.run(payment);
    inn.run(about<PostCharge>(
        1, {{"lineId", nth<LineId>(1).text()}, {"fields", {{"description", "Fax"}, {"amount", "0.001"}}}}));
    CHECK(inn.cancel(1, Cause::guest).starts_with("The online refund of 6.000 KWD is requested"));
}

TEST_CASE("a deposit that the desk takes accepts the booking, and the desk cannot claim to be a provider") {
    Paying inn;
    inn.book(1);
    RecordPayment payment{nth<ReservationId>(1), nth<LineId>(1), money("60"), PaymentMethod::online};
    CHECK(inn.run(payment) == "invalid_request method");
    payment.method = PaymentMethod::transfer;
    CHECK(inn.run(payment) ==
          "Changed the status from pending_payment to accepted; Took a payment of 60.00 USD (transfer)");
}

TEST_CASE("a booking stands as soon as its deposit is no longer due, and its page is withdrawn") {
    Paying inn(R"({"ratePlans": [{"code": "free", "name": "Free", "depositPercent": 0}]})");
    inn.at("2032-06-10T15:00:00Z");
    inn.book(1);
    const auto line = nth<LineId>(1).text();
    const auto allow = [&](const char* amount) {
        return inn.run(
            about<PostCharge>(1, {{"lineId", line}, {"fields", {{"description", "Gift"}, {"amount", amount}}}}));
    };
    inn.open(1);
    auto status = Status::created;
    SUBCASE("the plan has none") {
        inn.run(about<ChangeReservation>(1, {{"changes", {{"ratePlan", "free"}}}, {"cause", "guest"}}));
    }
    SUBCASE("nothing is owed") {
        allow("-200");
    }
    SUBCASE("less than the deposit is owed, and that is paid") {
        allow("-150");
        CHECK(inn.open(1) == "The page to pay 50.00 USD is open");
        inn.run(Paying::paid(1, "50"));
        status = Status::accepted;
    }
    SUBCASE("it is paid at the desk") {
        inn.run(about<RecordPayment>(1, {{"lineId", line}, {"amount", 60}, {"method", "cash"}}));
        status = Status::accepted;
    }
    CHECK(inn.booking(1).status == status);
    CHECK_FALSE(inn.booking(1).expires_at);
    CHECK_FALSE(inn.booking(1).awaits_deposit);
    CHECK(inn.account(1).checkouts.back().state == CheckoutState::withdrawn);
}

TEST_CASE("a booking that staff give more time waits for its deposit again, unless it has stood before") {
    Paying inn;
    inn.book(1);
    inn.miss_deadline(1);
    const SetStatus more_time{.id = nth<ReservationId>(1),
                              .status = Status::pending_payment,
                              .cause = Cause::staff,
                              .expires_at = inn.now + std::chrono::hours(5)};
    inn.run(more_time);
    CHECK(inn.booking(1).awaits_deposit);
    CHECK(inn.booking(1).expires_at == more_time.expires_at);
    inn.run(SetStatus{more_time.id, Status::created, Cause::staff});
    inn.cancel(1, Cause::staff);
    inn.run(more_time);
    CHECK_FALSE(inn.booking(1).awaits_deposit);
}

TEST_CASE("a booking stands at its deadline if the lodging has stopped taking payments") {
    Paying inn;
    inn.book(1);
    inn.given(SetPaymentProvider{.id = the_inn});
    CHECK(inn.miss_deadline(1) == "Changed the status from pending_payment to created");
}

TEST_CASE("deleting the lodging refunds the nights that a stay in progress loses") {
    Paying inn;
    inn.book(1);
    inn.run(Paying::paid(1, "200"));
    inn.at("2032-06-11T15:00:00Z");
    CHECK(inn.run(DeleteLodging{the_inn, true}).starts_with("The online refund of 100.00 USD is requested"));
}

TEST_CASE("an odd payment is shown to staff") {
    Paying inn;
    inn.book(1);
    inn.open(1);
    SUBCASE("too little") {
        CHECK(inn.run(Paying::paid(1, "6")).ends_with("Found a problem with 6.00 USD (wrong_amount)"));
    }
    SUBCASE("another currency") {
        auto euros = Paying::paid(1, "60");
        euros.received->currency = parsed<Currency>("EUR");
        CHECK(inn.run(euros) ==
              "The page to pay 60.00 USD is withdrawn; Found a problem with 60.00 EUR (wrong_currency)");
        const DismissPaymentProblem dismiss{euros.id, inn.account(1).problems.at(0).problem.id};
        CHECK(inn.run(dismiss).starts_with("Dismissed"));
        CHECK(inn.run(dismiss).empty());
        CHECK(inn.run(euros).empty());
    }
    SUBCASE("one that has gone back already") {
        auto payment = Paying::paid(1, "60");
        payment.refunds = {{.provider_id = "re", .amount = money("60"), .state = RefundState::succeeded}};
        CHECK(inn.run(payment).ends_with("Refunded 60.00 USD (online)"));
    }
    SUBCASE("another lodging's") {
        auto foreign = Paying::paid(1, "60");
        foreign.lodging_id = nth<LodgingId>(7);
        CHECK(inn.run(foreign) == "not_found");
    }
    CHECK(inn.booking(1).status == Status::pending_payment);
}

TEST_CASE("money after the deadline takes the rooms again, or else goes back") {
    Paying inn;
    inn.book(1);
    inn.open(1);
    CHECK(inn.miss_deadline(1) ==
          "The page to pay 60.00 USD is withdrawn; Changed the status from pending_payment to expired");
    CHECK(inn.open(1) == "hold_expired");
    std::string outcome = "The online refund of 60.00 USD is requested; 60.00 USD came too late, and goes back";
    SUBCASE("they are free") {
        outcome = "Changed the status from expired to accepted";
    }
    SUBCASE("they are sold") {
        inn.book(2);
        inn.book(3);
    }
    SUBCASE("the arrival day is over") {
        inn.at("2032-06-11T12:00:00Z");
    }
    SUBCASE("the lodging is deleted") {
        inn.given(DeleteLodging{.id = the_inn});
    }
    CHECK(inn.run(Paying::paid(1, "60")) == "Took a payment of 60.00 USD (online); " + outcome);
}

TEST_CASE("an unpaid booking for tonight expires after midnight, and part of a deposit goes back") {
    Paying inn;
    inn.at("2032-06-11T02:55:00Z");
    inn.book(1);
    inn.run(Paying::paid(1, "20"));
    CHECK(inn.miss_deadline(1) ==
          "The online refund of 20.00 USD is requested; Changed the status from pending_payment to expired");
}

TEST_CASE("a guest's cancellation refunds what is paid beyond its fee, and is free until the deposit is paid") {
    constexpr auto costly = R"({"cancellationPolicy": {"freeDays": 365, "feePercent": 10}})";
    CHECK(with_paid_deposit().cancel(1, Cause::guest).starts_with("The online refund of 60.00 USD is requested"));
    CHECK(with_paid_deposit(costly).cancel(1, Cause::guest).starts_with("The online refund of 40.00 USD"));
    CHECK(with_paid_deposit().cancel(1, Cause::staff) == "Changed the status from accepted to cancelled");
    CHECK(with_paid_deposit().run(DeleteLodging{the_inn, true}).starts_with("The online refund of 60.00 USD"));
    Paying inn(costly);
    inn.book(1);
    inn.cancel(1, Cause::guest);
    CHECK(inn.booking(1).cost() == money("0"));
}

TEST_CASE("a refund is reserved when it is requested, posted when it succeeds, and taken back if it fails after all") {
    auto inn = with_paid_deposit();
    CHECK(inn.run(refund_of_deposit(inn, "40")) == "The online refund of 40.00 USD is requested");
    CHECK(inn.run(refund_of_deposit(inn, "21", 2)) == "refund_too_large");
    const auto report = [&](RefundState state) {
        return inn.run(Paying::news(1, {nth<LineId>(1), "re", money("40"), state}));
    };
    CHECK(report(RefundState::succeeded) ==
          "The online refund of 40.00 USD has succeeded; Refunded 40.00 USD (online)");
    CHECK(inn.account(1).refunds.size() == 1);
    CHECK(report(RefundState::pending).empty());
    CHECK(report(RefundState::failed) ==
          "Took back a failed refund of 40.00 USD; The online refund of 40.00 USD has failed; "
          "Found a problem with 40.00 USD (refund_failed)");
    CHECK(report(RefundState::succeeded).empty());
    CHECK(inn.account(1).paid({}) == money("60"));
}

TEST_CASE("a refund that was refused is still recorded if the provider turns out to have made it") {
    auto inn = with_paid_deposit();
    inn.run(refund_of_deposit(inn, "40"));
    const auto refusal = Paying::news(1, {nth<LineId>(1), std::nullopt, money("40"), RefundState::failed});
    CHECK(inn.run(refusal).ends_with("(refund_failed)"));
    CHECK(inn.run(refusal).empty());
    inn.run(Paying::news(1, {nth<LineId>(1), "re", money("40"), RefundState::succeeded}));
    CHECK(inn.account(1).paid({}) == money("20"));
}

TEST_CASE("a provider's refund of money that the desk has given back is a problem, and no line") {
    auto inn = with_paid_deposit();
    auto in_cash = refund_of_deposit(inn, "60");
    in_cash.method = PaymentMethod::cash;
    CHECK(inn.run(in_cash) == "Refunded 60.00 USD (cash)");
    const auto again = Paying::news(1, {std::nullopt, "re", money("60"), RefundState::succeeded});
    CHECK(inn.run(again) == "Found a problem with 60.00 USD (refund_not_recorded)");
    CHECK(inn.run(again).empty());
}

}  // namespace posada::test

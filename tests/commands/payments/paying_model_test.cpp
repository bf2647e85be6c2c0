#include <random>
#include <set>

#include "tests/commands/payments/paying.hpp"

// A provider keeps books of its own, and its notices come late, twice and in any order while guests book, cancel and
// miss deadlines. Once every notice has come, each folio must agree with those books.
namespace posada::test {
namespace {

using namespace commands;

struct ModelPayment {
    int stay = 0;
    int page = 0;
    std::int64_t cents = 0;
    std::vector<ReportedRefund> refunds;

    [[nodiscard]] std::int64_t left(bool with_pending) const {
        auto rest = cents;
        for (const auto& each : refunds) {
            if (each.state == RefundState::succeeded || (with_pending && each.state == RefundState::pending))
                rest -= each.amount.minor;
        }
        return rest;
    }
};

class PayingTrial {
public:
    explicit PayingTrial(unsigned seed)
        : random_(seed), provider_(seed % 2 == 0 ? PaymentProvider::stripe : PaymentProvider::mercado_pago) {}

    void step() {
        const int kind = pick(0, 11);
        if (kind == 0 || stays_ == 0) {
            if (send(booking_of(stays_ + 1, "06-10", "06-12")).starts_with("Booked")) ++stays_;
            return;
        }
        const int stay = pick(std::max(1, stays_ - 2), stays_);
        if (kind == 1)
            send(SetStatus{nth<ReservationId>(stay), Status::cancelled, pick(0, 1) == 0 ? Cause::guest : Cause::staff});
        if (kind == 2) let_time_pass();
        if (kind == 3 || kind == 4) pay(stay);
        if (kind == 5) request_refund(stay);
        if (kind == 6) send_refunds(stay);
        if (kind == 7 && !books_.empty()) change_refunds_at_provider(pick(0, static_cast<int>(books_.size()) - 1));
        if (kind > 7 && !notices_.empty()) send(notices_.at(pick(0, static_cast<int>(notices_.size()) - 1)));
    }

    void settle_and_compare() {
        for (int round = 0; round < 2; ++round) {
            for (int stay = 1; stay <= stays_; ++stay) send_refunds(stay);
            for (int payment = 0; payment < std::ssize(books_); ++payment) send(report_of(payment));
        }
        for (int stay = 1; stay <= stays_; ++stay) {
            std::int64_t cents = 0;
            for (const auto& payment : books_) cents += payment.stay == stay ? payment.left(false) : 0;
            CHECK(real_.account(stay).paid({}).minor == cents);
        }
        for (const auto& notice : notices_) CHECK(real_.run(notice).empty());
    }

    std::string all_said;

private:
    int pick(int from, int to) { return from + static_cast<int>(random_() % static_cast<unsigned>(to - from + 1)); }
    Money some_cents() { return {.minor = std::int64_t{1000} * pick(1, 6), .decimals = 2}; }

    std::string send(const Command& command) {
        auto said = real_.run(command);
        all_said += said;
        return said;
    }

    void let_time_pass() {
        real_.now += std::chrono::minutes(8);
        const auto& deadlines = real_.state.deadlines;
        while (!deadlines.empty() && deadlines.begin()->first <= real_.now) send(Expire{deadlines.begin()->second});
    }

    [[nodiscard]] ReportPayment report_of(int number) const {
        const auto& payment = books_.at(number);
        auto report = Paying::paid(payment.stay, Money{payment.cents, 2}.text(), std::to_string(number));
        report.received->checkout = payment.page;
        report.provider = provider_;
        report.refunds = payment.refunds;
        return report;
    }

    void pay(int stay) {
        real_.open(stay, pick(0, 2) == 0 ? std::optional(some_cents()) : std::nullopt);
        const auto pages = real_.account(stay).checkouts;
        if (pages.empty()) return;
        books_.push_back({stay, pages.back().number, pages.back().amount.minor});
        notices_.push_back(report_of(static_cast<int>(books_.size()) - 1));
    }

    void request_refund(int stay) {
        const auto payments = real_.account(stay).payments;
        if (!payments.empty())
            send(RecordRefund{nth<ReservationId>(stay), nth<LineId>(++lines_), payments.begin()->first, some_cents()});
    }

    /// The provider's answer is lost half of the time, and only Stripe keeps Posada's id.
    void send_refunds(int stay) {
        const auto account = real_.account(stay);
        for (const auto& wanted : account.refunds) {
            if (wanted.state != RefundState::requested) continue;
            const int number = std::stoi(wanted.provider_payment_id);
            auto& payment = books_.at(number);
            const auto name = wanted.id.text();
            const bool is_new = std::ranges::count(payment.refunds, name, &ReportedRefund::provider_id) == 0;
            if (is_new && wanted.amount.minor <= payment.left(true))
                add_refund(number, name, wanted.amount,
                           provider_ == PaymentProvider::stripe ? std::optional(wanted.id) : std::nullopt);
            const auto made = std::ranges::find(payment.refunds, name, &ReportedRefund::provider_id);
            auto answer = report_of(number);
            answer.refunds = {made != payment.refunds.end()
                                  ? *made
                                  : ReportedRefund{.amount = wanted.amount, .state = RefundState::failed}};
            answer.refunds[0].id = wanted.id;
            if (!is_new || made == payment.refunds.end() || pick(0, 1) == 0) send(answer);
        }
    }

    void add_refund(int number, const std::string& name, Money amount, std::optional<LineId> id = std::nullopt) {
        books_.at(number).refunds.push_back(
            {id, name, amount, pick(0, 1) == 0 ? RefundState::pending : RefundState::succeeded});
        notices_.push_back(report_of(number));
    }

    void change_refunds_at_provider(int number) {
        auto& payment = books_.at(number);
        if (const auto amount = some_cents(); payment.refunds.empty() || pick(0, 2) == 0) {
            if (amount.minor <= payment.left(true)) add_refund(number, fmt::format("own-{}", ++lines_), amount);
            return;
        }
        auto& state = payment.refunds.back().state;
        state = state == RefundState::pending && pick(0, 2) > 0 ? RefundState::succeeded : RefundState::failed;
        notices_.push_back(report_of(number));
    }

    std::mt19937 random_;
    PaymentProvider provider_;
    Paying real_;
    std::vector<ModelPayment> books_;
    std::vector<ReportPayment> notices_;
    int stays_ = 0;
    int lines_ = 0;
};

}  // namespace

TEST_CASE("folios end equal to the provider's books, in whatever order its notices come") {
    std::string all_said;
    for (unsigned seed = 1; seed <= 150; ++seed) {
        INFO("seed ", seed);
        PayingTrial trial(seed);
        for (int step = 0; step < 80; ++step) trial.step();
        trial.settle_and_compare();
        all_said += trial.all_said;
    }
    for (const auto* reached : {"expired to accepted", "came too late", "Took back", "overpaid", "refund_too_large"})
        CHECK_MESSAGE(all_said.contains(reached), reached);
}

}  // namespace posada::test

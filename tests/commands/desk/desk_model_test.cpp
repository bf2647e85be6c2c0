#include <random>
#include <set>

#include "commands/writer/invariants.hpp"
#include "events/codec.hpp"
#include "tests/support/given.hpp"

// A desk takes random steps while the days go by. A model that shares no code with the deciders keeps a grid of rooms
// and a purse for each stay, says which steps must be refused, and is compared with the books after each.
namespace posada::test {
namespace {

using namespace commands;

struct Purse {
    /// In cents, as all here is.
    std::int64_t charged = 0;
    std::map<LineId, std::int64_t> left_of_payment;
    std::map<InvoiceId, std::int64_t> invoices;
};

std::int64_t sum_of_values(const auto& map) {
    std::int64_t sum = 0;
    for (const auto& [key, value] : map) sum += value;
    return sum;
}

class DeskTrial {
public:
    explicit DeskTrial(unsigned seed) : random_(seed) {}

    void step() {
        const int kind = pick(0, 19);
        if (kind == 0) real_.now += Days(1);
        if (kind < 3 || purses_.empty()) {
            book();
        } else if (const int stay = pick(std::max(1, last_stay() - 4), last_stay()); kind < 8) {
            move(stay);
        } else if (kind < 12) {
            welcome(stay);
        } else if (kind < 17) {
            post(stay);
        } else {
            bill(stay);
        }
        check_rooms();
    }

    std::set<std::string> answers;

private:
    int pick(int from, int to) { return from + static_cast<int>(random_() % static_cast<unsigned>(to - from + 1)); }
    [[nodiscard]] int last_stay() const { return static_cast<int>(purses_.size()); }
    [[nodiscard]] Date today() const { return std::chrono::floor<Days>(real_.now); }
    Json soon(int from, int to) { return to_text(today() + Days(pick(from, to))); }
    Json any_type() { return pick(0, 3) == 0 ? "suite" : "standard"; }

    std::string send(const Command& command) {
        const auto decision = real_.when(command);
        for (const auto& fact : decision.value_or(std::vector<Fact>{})) {
            ensure_sound(real_.state, fact);
            real_.given(ok(decode(encode({.fact = fact}))).fact);
            last_ = fact;
        }
        return *answers.insert(decision ? "ok" : to_text(decision.error().code)).first;
    }

    [[nodiscard]] std::int64_t owed(int stay, Date until = Date::max()) const {
        const auto booking = real_.booking(stay);
        auto sum = purses_.at(stay).charged + booking.cancellation_fee.value_or(Money{}).minor;
        for (const auto& charge : booking.charges())
            sum += takes_rooms(booking.status) && charge.date < until ? charge.amount.minor : 0;
        return sum;
    }

    void book() {
        const auto check_in = today() + Days(pick(-1, 2));
        const int rooms = pick(1, 5) == 5 ? 2 : 1;
        const Book booking{.id = nth<ReservationId>(last_stay() + 1),
                           .lodging_id = the_inn,
                           .room_type = any_type().str(),
                           .request = {{check_in, check_in + Days(pick(1, 4))}, {.adults = 2}, rooms},
                           .choices = Choices{.override_rules = true}};
        if (send(booking) == "ok") purses_[last_stay() + 1] = {};
    }

    void move(int stay) {
        const std::array changes{Json{{"checkOut", soon(1, 5)}}, Json{{"checkIn", soon(0, 1)}},
                                 Json{{"rooms", pick(1, 2)}}, Json{{"roomType", any_type()}, {"from", soon(0, 2)}}};
        if (pick(0, 1) == 0) {
            send(about<ChangeReservation>(stay, {{"changes", changes.at(pick(0, 3))}}));
            return;
        }
        const auto room = std::to_string(pick(1, 4));
        const auto night = today() + Days(pick(0, 2));
        const auto answer = send(AssignRooms{nth<ReservationId>(stay), {{{room}}, night, night + Days(1)}});
        if (answer != "ok" && answer != "room_taken") return;
        REQUIRE((answer == "room_taken") == (grid_.contains({night, room}) && grid_.at({night, room}) != stay));
    }

    void welcome(int stay) {
        const auto before = real_.booking(stay);
        const auto due =
            owed(stay, std::max(today(), before.check_in + Days(1))) - sum_of_values(purses_[stay].left_of_payment);
        const std::array<Command, 8> steps{about<CheckIn>(stay),
                                           about<CheckIn>(stay),
                                           about<UndoCheckIn>(stay),
                                           about<CheckOut>(stay),
                                           about<CheckOut>(stay, {{"force", true}}),
                                           about<UndoCheckOut>(stay),
                                           about<SetStatus>(stay, {{"status", "cancelled"}, {"fee", pick(0, 50)}}),
                                           about<SetStatus>(stay, {{"status", "accepted"}})};
        const int kind = pick(0, 7);
        const auto answer = send(steps.at(kind));
        if (kind == 3 && before.presence == Presence::in_house) REQUIRE((answer == "balance_due") == (due > 0));
        if (kind < 2 && answer == "ok" && !before.presence && before.stay().includes(today()))
            REQUIRE(std::ssize(real_.booking(stay).room_names_on(today())) == before.span_on(today()).rooms);
    }

    void post(int stay) {
        auto& purse = purses_[stay];
        const auto id = nth<ReservationId>(stay);
        const auto line = nth<LineId>(++count_);
        const Money amount{.minor = pick(1, 20000), .decimals = 2};
        if (const int kind = pick(0, 2); kind == 0) {
            const auto signed_amount = pick(0, 3) == 0 ? -amount : amount;
            REQUIRE(send(PostCharge{id, line, {Name{"Thing"}, signed_amount, RuleCode{"room"}}}) == "ok");
            purse.charged += signed_amount.minor;
        } else if (kind == 1 || purse.left_of_payment.empty()) {
            REQUIRE(send(RecordPayment{id, line, amount}) == "ok");
            purse.left_of_payment[line] = amount.minor;
        } else {
            auto& [payment, left] = *purse.left_of_payment.rbegin();
            REQUIRE(send(RecordRefund{id, line, payment, amount}) ==
                    (amount.minor <= left ? "ok" : "refund_too_large"));
            if (amount.minor <= left) left -= amount.minor;
        }
    }

    void bill(int stay) {
        auto& standing = purses_[stay].invoices;
        const auto id = nth<InvoiceId>(++count_);
        const auto unbilled = owed(stay) - sum_of_values(standing);
        if (!standing.empty() && pick(0, 2) == 0) {
            const auto reversed = standing.extract(standing.begin());
            REQUIRE(send(IssueCreditNote{nth<ReservationId>(stay), id, reversed.key()}) == "ok");
            check_last_invoice(-reversed.mapped());
        } else if (send(IssueInvoice{nth<ReservationId>(stay), id}) == "ok") {
            check_last_invoice(standing[id] = unbilled);
        } else {
            REQUIRE(unbilled == 0);
        }
    }

    void check_last_invoice(std::int64_t total) {
        const auto& issued = std::get<InvoiceIssued>(last_).invoice;
        REQUIRE(issued.number.count == ++invoice_count_);
        Invoice shown;
        shown.set_items(issued.items);
        for (const auto& line : shown.lines) total -= line.amount.minor;
        for (const auto& tax : shown.taxes) total -= tax.amount.minor;
        REQUIRE(total == 0);
    }

    void check_rooms() {
        grid_.clear();
        for (const auto& [stay, purse] : purses_) {
            const auto booking = real_.booking(stay);
            for (const auto& run : booking.assignments.value_or(std::vector<Assignment>{})) {
                for (const auto night : run.dates()) add_to_grid(stay, booking.span_on(night), night, run.names);
            }
        }
    }

    void add_to_grid(int stay, const RoomSpan& span, Date night, const Codes& names) {
        REQUIRE(std::ssize(names) <= span.rooms);
        for (const auto& name : names) {
            REQUIRE((name == "4") == (span.room_type == "suite"));
            REQUIRE(grid_.emplace(std::pair(night, name), stay).second);
        }
    }

    std::mt19937 random_;
    History real_{ok(inn_with(R"({"country": "ES", "seller": {"name": "Casa", "taxId": "1", "address": "Calle 1"},
        "roomTypes": [{"code": "standard", "units": 3, "roomNames": ["1", "2", "3"], "price": "99.99"},
                      {"code": "suite", "units": 1, "roomNames": ["4"], "price": 170}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 7, "included": true}, {"code": "bed", "name": "Bed", "amount": 1.5}]})"))};
    std::map<int, Purse> purses_;
    std::map<std::pair<Date, std::string>, int> grid_;
    Fact last_;
    int count_ = 0;
    int invoice_count_ = 0;
};

}  // namespace

TEST_CASE("random steps at the desk agree with a model of rooms, payments and invoices") {
    std::set<std::string> answers;
    for (unsigned seed = 1; seed <= 100; ++seed) {
        CAPTURE(seed);
        DeskTrial trial(seed);
        for (int step = 0; step < 150; ++step) trial.step();
        answers.merge(trial.answers);
    }
    CHECK(fmt::format("{}", fmt::join(answers, " ")) ==
          "balance_due checked_in invalid_request not_active not_checked_in not_due nothing_to_invoice ok "
          "refund_too_large room_taken sold_out");
}

}  // namespace posada::test

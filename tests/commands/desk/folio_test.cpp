#include "commands/writer/invariants.hpp"
#include "tests/support/given.hpp"
#include "workflows/history/desk_audit.hpp"

namespace posada::test {

using namespace commands;

namespace {

/// An inn that issues invoices, with a stay of two nights at 100.00 as reservation 1.
class Books : public History {
public:
    explicit Books(std::string_view rules, std::optional<Country> residence = std::nullopt)
        : History(ok(inn_with(
              rules, ok(inn_with(R"({"country": "ES", "seller": {"name": "Casa", "taxId": "1", "address": "Calle 1"},
                                                     "extras": [{"code": "bike", "name": "Bike", "price": 11}]})"))))) {
        auto booking = booking_of(1, "06-10", "06-12");
        booking.request.residence = residence;
        given(booking);
    }

    PostCharge charge(const Json& fields) {
        return about<PostCharge>(1, {{"lineId", nth<LineId>(++count_).text()}, {"fields", fields}});
    }
    IssueInvoice invoice() { return {nth<ReservationId>(1), nth<InvoiceId>(++count_), {.key = count_}}; }
    IssueCreditNote credit(const IssuedInvoice& invoice) {
        return {nth<ReservationId>(1), nth<InvoiceId>(++count_), invoice.id};
    }
    IssuedInvoice issued(const Command& command) { return std::get<InvoiceIssued>(given(command).back()).invoice; }
    std::string charged(const Json& fields) {
        return in_words(std::get<FolioCharged>(given(charge(fields)).back()).items);
    }

    /// The lines and then the taxes, each with the rate of VAT on it, or its own after "=": "2 × room 181.82 @10,
    /// vat 18.18 =10".
    static std::string in_words(const Items& items) {
        Invoice invoice;
        invoice.set_items(items);
        std::vector<std::string> parts;
        parts.reserve(items.size());
        const auto rate = [](char mark, std::optional<Percent> percent) {
            return percent ? fmt::format(" {}{}", mark, percent->text()) : "";
        };
        for (const auto& line : invoice.lines)
            parts.push_back(fmt::format("{} × {} {}{}", line.quantity, to_text(line.kind), line.amount.text(),
                                        rate('@', line.vat_percent)));
        for (const auto& tax : invoice.taxes)
            parts.push_back(
                fmt::format("{} {}{}", tax.code, tax.amount.text(), rate(tax.is_vat ? '=' : '@', tax.vat_percent)));
        return fmt::format("{}", fmt::join(parts, ", "));
    }

private:
    int count_ = 0;
};

constexpr std::string_view included_vat =
    R"({"taxes": [{"code": "iva", "name": "IVA", "percent": 10, "included": true, "on": ["room", "bike"], "residentsOnly": true}]})";

}  // namespace

TEST_CASE("an invoice tells VAT from levies, and says which VAT is on what") {
    const auto billed = [](std::string_view rules, std::optional<Country> residence = std::nullopt) {
        Books books(rules, residence);
        return Books::in_words(books.issued(books.invoice()).items);
    };
    CHECK(billed("{}") == "2 × room 200.00");
    CHECK(billed(included_vat) == "2 × room 181.82 @10, iva 18.18 =10");
    CHECK(billed(included_vat, parsed<Country>("AR")) == "2 × room 181.82");
    CHECK(billed(R"({"taxes": [{"code": "service", "name": "Service", "percent": 10},
                               {"code": "gst", "name": "GST", "percent": 9, "on": ["room", "service"]}]})") ==
          "2 × room 200.00 @9, gst 19.80 =9, service 20.00 @9");
    CHECK(billed(R"({"taxes": [{"code": "sales", "name": "Sales tax", "percent": 5, "vat": true},
                               {"code": "vat2", "name": "Second", "percent": 1}, {"code": "bed", "name": "Bed", "amount": 2}]})") ==
          "2 × room 200.00 @5, bed 4.00, sales 10.00 =5, vat2 2.00");
    CHECK(billed(R"({"taxes": [{"code": "vat2", "name": "Second", "percent": 1},
                               {"code": "sales", "name": "Sales tax", "percent": 5, "vat": true}]})") ==
          "2 × room 200.00 @5, sales 10.00 =5, vat2 2.00");
    CHECK(billed(R"({"taxes": [{"code": "city", "name": "City", "percent": 5, "included": true},
                               {"code": "iva", "name": "IVA", "percent": 20, "included": true}]})") ==
          "2 × room 160.00 @20, city 8.00, iva 32.00 =20");
}

TEST_CASE("an extra that was added after the rate of VAT changed has its own rate on the invoice") {
    Books books(included_vat);
    books.given(EditLodging{
        the_inn, ok(json::read<LodgingPatch>(
                     R"({"taxes": [{"code": "iva", "name": "IVA", "percent": 22, "on": ["room", "bike"]}]})"))});
    books.given(about<ChangeReservation>(1, {{"changes", {{"extras", Json::list({"bike"})}}}}));
    CHECK(Books::in_words(books.issued(books.invoice()).items) ==
          "2 × room 181.82 @10, 1 × extra 11.00 @22, iva 18.18 =10, iva 2.42 =22");
}

TEST_CASE("an extra that a visitor adds once VAT is only for residents is exempt, beside a room that is not") {
    Books books(R"({"taxes": [{"code": "iva", "name": "IVA", "percent": 22}]})", parsed<Country>("AR"));
    books.given(EditLodging{the_inn, ok(json::read<LodgingPatch>(included_vat))});
    books.given(about<ChangeReservation>(1, {{"changes", {{"extras", Json::list({"bike"})}}}}));
    CHECK(Books::in_words(books.issued(books.invoice()).items) ==
          "2 × room 200.00 @22, 1 × extra 10.00, iva 44.00 =22");
}

TEST_CASE("a negative invoice is no payment") {
    Books books("{}");
    const auto first = books.issued(books.invoice());
    books.given(about<SetStatus>(1, {{"status", "cancelled"}}));
    CHECK(books.issued(books.invoice()).total == -first.total);
    books.given(books.credit(first));
    CHECK(books.issued(books.invoice()).paid == money("0"));
}

TEST_CASE("a charge at the desk has the taxes of what it is, and can be taken back once") {
    Books books(included_vat);
    CHECK(books.charged({{"extra", "bike"}, {"quantity", 3}}) == "3 × extra 30.00 @10, iva 3.00 =10");
    CHECK(books.charged({{"description", "Laundry"}, {"amount", "15.5"}}) == "1 × other 15.50");
    CHECK(books.charged({{"description", "Noise"}, {"amount", -22}, {"taxedAs", "room"}}) ==
          "1 × other -20.00 @10, iva -2.00 =10");
    const Json first{{"reverses", nth<LineId>(1).text()}};
    CHECK(books.charged(first) == "3 × extra -30.00 @10, iva -3.00 =10");
    CHECK(books.then(books.charge(first)) == "already_reversed");

    CHECK(books.then(books.charge({{"description", "Nothing"}, {"amount", 0}})) == "invalid_request amount");
    CHECK(books.then(books.charge({{"description", "Crumb"}, {"amount", "-0.001"}})) == "invalid_request amount");
    CHECK(books.then(books.charge({{"extra", "bike"}, {"amount", 1}})) == "invalid_request body");
    CHECK(books.then(books.charge({{"extra", "boat"}})) == "invalid_request extra");
}

TEST_CASE("a visitor is charged the amount that staff type, and an extra without the residents' tax") {
    Books books(included_vat, parsed<Country>("AR"));
    CHECK(books.charged({{"description", "Noise"}, {"amount", "-90.91"}, {"taxedAs", "room"}}) == "1 × other -90.91");
    CHECK(books.charged({{"extra", "bike"}}) == "1 × extra 10.00");
}

TEST_CASE("a pending payment does not expire once the desk has taken its deposit") {
    Books books(R"({"depositPercent": 30})");
    books.given(about<SetStatus>(1, {{"status", "pending_payment"}, {"expiresAt", "2032-01-16T00:00:00Z"}}));
    books.given(about<RecordPayment>(1, {{"amount", "59.99"}}));
    books.at("2032-01-16T00:00:00Z");
    CHECK(books.then(about<Expire>(1))[0]["data"]["booking"]["status"] == "expired");
    books.given(about<RecordPayment>(1, {{"amount", "0.01"}, {"lineId", nth<LineId>(1).text()}}));
    CHECK(books.then(about<Expire>(1))[0]["data"]["booking"]["status"] == "pending_payment");
}

TEST_CASE("given an invoiced stay") {
    Books books(included_vat);
    books.given(about<RecordPayment>(1, {{"amount", 250}}));
    const auto first = books.issued(books.invoice());
    CHECK(first.number.text() == "2032-1");
    CHECK(first.paid == money("200"));
    CHECK(books.then(books.invoice()) == "nothing_to_invoice");

    SUBCASE("the next invoice has only what has changed, and what is left of the payments") {
        books.given(about<ChangeReservation>(1, {{"changes", {{"checkOut", day("06-13")}}}}));
        const auto second = books.issued(books.invoice());
        CHECK(Books::in_words(second.items) == "1 × room 90.91 @10, iva 9.09 =10");
        CHECK(second.paid == money("50"));
    }
    SUBCASE("a charge that is taken back, on whatever day, leaves nothing to invoice") {
        books.given(books.charge({{"extra", "bike"}}));
        books.at("2032-02-01T12:00:00Z");
        books.given(books.charge({{"reverses", nth<LineId>(3).text()}}));
        CHECK(books.then(books.invoice()) == "nothing_to_invoice");
    }
    SUBCASE("a cancellation takes the stay back, and bills the fee") {
        books.given(about<SetStatus>(1, {{"status", "no_show"}, {"fee", 80}}));
        CHECK(Books::in_words(books.issued(books.invoice()).items) ==
              "2 × room -181.82 @10, 1 × fee 80.00, iva -18.18 =10");
    }
    SUBCASE("a credit note is its opposite, once, and the numbers start again with the lodging's year") {
        books.at("2033-01-01T02:59:00Z");
        const auto note = books.issued(books.credit(first));
        CHECK(note.number.text() == "2032-2");
        CHECK(note.items == reversed(first.items));
        CHECK(books.then(books.credit(first)) == "already_reversed");
        CHECK(books.then(books.credit(note)) == "already_reversed");
        books.at("2033-01-01T03:00:00Z");
        const auto again = books.issued(books.invoice());
        CHECK(again.number.text() == "2033-1");
        CHECK(again.items == first.items);
    }
    SUBCASE("a time zone that turns the date back posts nothing to the day before") {
        books.at("2032-01-15T03:30:00Z");
        books.given(EditLodging{the_inn, ok(json::read<LodgingPatch>(R"({"timeZone": "America/Lima"})"))});
        CHECK(books.issued(books.credit(first)).issued_on == first.issued_on);
    }
    SUBCASE("an erasure leaves the buyer for ten years") {
        books.at("2042-01-14T12:00:00Z");
        CHECK(books.then(about<EraseContact>(1))[0]["data"]["buyersKeptUntil"] == "2042-01-15");
        books.at("2042-01-15T12:00:00Z");
        CHECK(books.then(about<EraseContact>(1))[0]["data"]["buyerKeys"] == Json::list({1}));
    }
}

TEST_CASE("the writer and the audit each catch a fault at the desk") {
    Books books(R"({"roomTypes": [{"code": "standard", "roomNames": ["1", "2"]}]})");
    books.given(booking_of(2, "06-11", "06-13"));
    workflows::DeskAudit audit;
    const auto audited = [&](const Command& command) {
        auto fact = books.given(command).back();
        CHECK(audit.take(fact).empty());
        return fact;
    };
    const auto is_caught = [&](const Fact& fact, std::string_view words) {
        CHECK_THROWS(ensure_sound(books.state, fact));
        CHECK(audit.take(fact).at(0).contains(words));
    };

    auto assigned =
        std::get<RoomsAssigned>(audited(about<AssignRooms>(1, {{"wanted", {{"names", Json::list({"1"})}}}})));
    assigned.reservation_id = nth<ReservationId>(2);
    is_caught(assigned, "second stay in room 1");
    audited(about<RecordPayment>(1, {{"amount", 10}}));
    is_caught(audited(about<RecordRefund>(1, {{"amount", 6}})), "refunds 2.00 more");
    is_caught(audited(books.invoice()), "the one before was 1");
}

}  // namespace posada::test

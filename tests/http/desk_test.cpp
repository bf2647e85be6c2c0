#include "http/services.hpp"
#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

/// A guest in house from 14 to 17 January, in room 1 at 110.00 with 10% VAT in it. Today is the 15th.
struct Desk {
    Desk() { step("/check-in", Json::object(), 200); }

    Json step(std::string_view name, const Json& body, int status = 201) {
        return admin.post(path_of("reservations", stay, name), body).expect(status);
    }
    Json folio() { return admin.get(path_of("reservations", stay, "/folio")).expect(200); }
    Json invoice() { return step("/invoices", {{"buyer", {{"name", "=Secretbuyer"}, {"country", "AR"}}}}); }
    [[nodiscard]] Json today() const { return {{"lodging", inn["id"]}, {"from", day("01-15")}, {"to", day("01-15")}}; }

    TestNode node;
    Client admin = node.admin();
    Json inn = admin.lodging(Json::parse(R"({"country": "UY", "invoiceYears": 2,
        "seller": {"name": "Casa", "taxId": "1", "address": "Calle 1"},
        "roomTypes": [{"code": "standard", "units": 2, "roomNames": ["1", "2/b"], "price": 110, "pricing": "per_room"}],
        "extras": [{"code": "bike", "name": "Bike", "price": 11}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true, "on": ["room", "bike"]}]})"));
    Json stay = admin.book(inn, "01-14", "01-17", {{"overrideRules", true}}).expect(201);
};

}  // namespace

TEST_CASE("a folio only grows, and says which invoice bills each line") {
    Desk desk;
    const auto bike = desk.step("/charges", {{"extra", "bike"}, {"quantity", 2}});
    CHECK(bike["amount"] == "22.00");
    CHECK(bike["taxes"].each("amount") == Json::list({"2.00"}));
    const auto before = desk.folio()["lines"];
    const auto invoice = desk.invoice();
    CHECK(invoice["total"] == "352.00");
    desk.step("/check-out", {{"force", true}}, 200);

    auto folio = desk.folio();
    CHECK(folio["lines"].each("amount") == Json::list({"100.00", "10.00", "100.00", "10.00", "100.00", "10.00", "22.00",
                                                       "-100.00", "-10.00", "-100.00", "-10.00"}));
    for (int i = 0; i < before.size(); ++i) CHECK(folio["lines"][i] == before[i].with({{"invoiceId", invoice["id"]}}));
    CHECK(folio["uninvoiced"] == "-220.00");
    const auto note = desk.admin.call("POST", path_of("invoices", invoice, "/credit-note")).expect(201);
    folio = desk.folio();
    CHECK(folio["uninvoiced"] == "132.00");
    CHECK(folio["invoices"].each("reversedBy") == Json::list({note["number"], nullptr}));
    CHECK(desk.invoice()["total"] == "132.00");

    folio = desk.folio();
    const Json renamed =
        Json::parse(R"({"name": "New", "seller": null, "roomTypes": [{"code": "standard", "name": "New"}]})");
    std::ignore = desk.admin.patch(path_of("lodgings", desk.inn), renamed).expect(200);
    std::ignore = desk.admin.remove(path_of("lodgings", desk.inn)).expect(204);
    rebuild_and_wait(desk.admin);
    CHECK(desk.folio() == folio);
    CHECK(desk.admin.get(path_of("invoices", invoice)).expect(200) == invoice);
    CHECK(desk.step("/invoices", {{"buyer", {{"name", "B"}, {"country", "AR"}}}}, 409)["code"] == "seller_missing");
}

TEST_CASE("a retry posts nothing twice, and gets the first answer") {
    Desk desk;
    const auto twice = [&](std::string_view name, const Json& body) {
        const auto send = [&] {
            return desk.admin.call("POST", path_of("reservations", desk.stay, name), body,
                                   {{"Idempotency-Key", std::string(name)}});
        };
        const auto first = send();
        CHECK(first.status < 300);
        CHECK(send().body == first.body);
    };
    twice("/payments", {{"amount", 110}, {"method", "cash"}, {"reference", "7"}});
    twice("/notes", {{"text", "Quiet"}});
    twice("/invoices", {{"buyer", {{"name", "B"}, {"country", "AR"}}}});
    twice("/check-out", Json::object());
    CHECK(desk.folio()["balance"] == "0.00");
}

TEST_CASE("the room plan, the day's lists and the takings show the desk's work") {
    Desk desk;
    auto& admin = desk.admin;
    const auto payment = desk.step("/payments", {{"amount", 100}, {"method", "card"}});
    desk.step("/refunds", {{"paymentId", payment["id"]}, {"amount", 30}});
    desk.step("/charges", {{"description", "Noise"}, {"amount", -55}, {"taxedAs", "room"}});
    std::ignore =
        admin.call("PUT", path_of("reservations", desk.stay, "/rooms"), {{"names", Json::list({"2/b"})}}).expect(200);
    const auto roomless = admin.book(desk.inn, "01-15", "01-16").expect(201);

    const auto plan = admin.get(path_of("lodgings", desk.inn, "/rooms")).expect(200);
    CHECK(plan["items"].each("condition") == Json::list({"dirty", "clean"}));
    CHECK(plan["items"][0]["stays"].each("until") == Json::list({day("01-15")}));
    CHECK(plan["items"][1]["stays"].each("balance") == Json::list({"205.00"}));
    CHECK(plan["unassigned"].each("reservationId") == Json::list({roomless["id"]}));
    CHECK(admin.patch(path_of("lodgings", desk.inn, "/rooms/2%2Fb"), {{"condition", "dirty"}}).expect(200)["name"] ==
          "2/b");
    CHECK(admin.patch(path_of("lodgings", desk.inn, "/rooms/3"), {{"condition", "dirty"}}).status == 404);

    const Json leaving{{"lodging", desk.inn["id"]}, {"date", day("01-17")}, {"format", "csv"}};
    CHECK(admin.get("/reports/departures", leaving).body.ends_with(",2/b,in_house,205.00\r\n"));
    CHECK(admin.get("/reports/takings", desk.today()).expect(200)["items"] == Json::parse(R"([{
        "date": "2032-01-15", "currency": "USD", "payments": {"card": "100.00"}, "refunds": {"card": "30.00"},
        "taxes": {"vat": "15.00"}, "charges": "-50.00", "net": "70.00"}])"));
    CHECK(admin.get("/reports/takings", desk.today().with({{"format", "csv"}}))
              .body.ends_with("2032-01-15,USD,tax,vat,15.00\r\n2032-01-15,USD,charge,,-50.00\r\n"));
}

TEST_CASE("an invoice is for its guest and its lodging's staff, and its list is safe in a spreadsheet") {
    Desk desk;
    const auto invoice = desk.invoice();
    const auto path = path_of("invoices", invoice);
    auto other_manager = desk.admin.staff({{"role", "manager"}});
    CHECK(desk.admin.as(desk.stay["code"]).get(path).expect(200) == invoice);
    CHECK(desk.admin.as(desk.admin.book(desk.inn, "06-10", "06-11").expect(201)["code"]).get(path).status == 403);
    CHECK(other_manager.get(path).status == 403);
    CHECK(other_manager.call("POST", path + "/credit-note").status == 403);
    CHECK(other_manager.get("/invoices").expect(200)["total"] == 0);
    CHECK(desk.node.anonymous().get(path_of("lodgings", desk.inn)).expect(200)["seller"] == nullptr);

    std::ignore = desk.admin.call("POST", path + "/credit-note").expect(201);
    CHECK(desk.admin.get("/invoices", desk.today().with({{"format", "csv"}}))
              .body.ends_with(",2032-1,,'=Secretbuyer,AR,,USD,-300.00,-30.00,0.00,-330.00\r\n"));
}

TEST_CASE("an erasure takes notes and references at once, and an invoice's buyer when its years have passed") {
    Desk desk;
    auto admin = desk.admin.as(desk.admin.post("/api-keys", {{"name", "Key"}, {"role", "admin"}}).expect(201)["key"]);
    desk.step("/notes", {{"text", "Secretnote"}});
    desk.step("/payments", {{"amount", 1}, {"method", "transfer"}, {"reference", "Secretreference"}});
    const auto invoice = desk.invoice();
    const auto keys_left = [&] {
        return desk.node.services()
            .db
            .run(R"(SELECT count(*) FROM log.events, regexp_matches(body, '"key":(\d+)', 'g') m
                                              WHERE m[1]::bigint IN (SELECT id FROM vault.keys))")
            .one<int>();
    };
    CHECK_FALSE(Json::list(all_events(admin)).dump().contains("Secret"));
    CHECK(keys_left() == 4);

    CHECK(admin.remove(path_of("reservations", desk.stay, "/contact")).header("Posada-Invoices-Kept-Until") ==
          "2034-01-15");
    CHECK(keys_left() == 1);
    CHECK(admin.get(path_of("reservations", desk.stay)).expect(200)["buyersKeptUntil"] == "2034-01-15");
    CHECK(admin.get(path_of("invoices", invoice)).expect(200) == invoice);

    desk.node.set_clock("2034-01-16T12:00:00Z");
    REQUIRE(eventually([&] { return keys_left() == 0; }));
    CHECK(admin.get(path_of("invoices", invoice)).expect(200) == invoice.with({{"buyer", nullptr}}));
    CHECK(admin.call("POST", path_of("invoices", invoice, "/credit-note")).expect(201)["buyer"] == nullptr);
    CHECK(admin.get(path_of("reservations", desk.stay)).expect(200)["buyersKeptUntil"] == nullptr);
}

TEST_CASE("an export brings a lodging's room names and seller back") {
    Desk desk;
    const auto exported = desk.admin.get("/exports/lodgings", {{"format", "csv"}}).body;
    TestNode other;
    auto admin = other.admin();
    CHECK(counts_of(imported(admin, "lodgings", exported, {{"spot", admin.spot()["id"].str()}})) == "1 0 0 0");
    const auto copy = admin.get("/lodgings").expect(200)["items"][0];
    for (const auto* field : {"roomTypes", "seller", "invoiceYears"}) CHECK(copy[field] == desk.inn[field]);
}

TEST_CASE("an import that moves and renames a guest in house leaves their room dirty, and their new name readable") {
    Desk desk;
    auto& admin = desk.admin;
    const auto rooms =
        Json::parse(R"({"roomTypes": [{"code": "standard"}, {"code": "suite", "units": 1, "price": 300}]})");
    REQUIRE(admin.patch(path_of("lodgings", desk.inn), rooms).status == 200);
    const auto file = fmt::format("reference,roomType,checkIn,checkOut,total,lastName\n{},suite,{},{},330,Moved\n",
                                  desk.stay["id"].str(), day("01-14"), day("01-17"));
    CHECK(counts_of(imported(admin, "reservations", file, {{"lodging", desk.inn["id"].str()}})) == "0 1 0 0");
    CHECK(admin.get(path_of("lodgings", desk.inn, "/rooms")).expect(200)["items"][0]["condition"] == "dirty");
    CHECK(admin.get(path_of("reservations", desk.stay)).expect(200)["contact"]["lastName"] == "Moved");
}

TEST_CASE("the desk's everyday steps work from the command line") {
    Desk desk;
    const auto id = desk.stay["id"].str();
    const auto run = [&](std::vector<std::string> arguments) { return run_beside(desk.node, std::move(arguments)); };
    CHECK(run({"find", "guest@example.com"}).out.contains(id));
    CHECK(run({"check-out", id}).err.contains("still owe 110.00 USD"));
    CHECK(run({"folio", desk.stay["code"].str(), "--pay", "110", "--method", "cash"}).out.contains("220.00 USD"));
    CHECK(run({"check-out", id}).out.contains("departed"));
    CHECK(run({"check-out", id, "--undo"}).out.contains("1 from 2032-01-14"));
    const auto invoice = desk.invoice()["id"].str();
    CHECK(run({"invoice", invoice, "--format", "ubl"}).out.contains("2032-1"));
    const auto report = [&](const char* name) {
        return run({"report", name, "--lodging", desk.inn["id"].str(), "--from", day("01-15"), "--to", day("01-15")})
            .out;
    };
    CHECK(report("invoices").contains(invoice));
    CHECK(report("takings").contains("cash 110.00"));
}

}  // namespace posada::test

#include "http/services.hpp"
#include "infra/crypto.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

const Json& guest_to_erase() {
    static const Json guest{
        {"contact", {{"firstName", "Secretfirst"}, {"lastName", "Secretlast"}, {"email", "secret@example.com"}}}};
    return guest;
}

/// Every row of every table, the log's too.
std::string dump_of_all_tables(TestNode& node) {
    auto db = node.database();
    std::string dump;
    const auto tables = db.run(R"(SELECT format('%I.%I', schemaname, tablename) FROM pg_tables
                                  WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND schemaname !~ '_old$')");
    for (const auto& table : tables.all<std::string>()) {
        dump += db.run("SELECT coalesce(string_agg(t::text, E'\\n'), '') FROM " + table + " t").one<std::string>();
    }
    return dump;
}

/// All that someone with the log and the vault can still read of a reservation.
std::string readable_of(TestNode& node, const Json& reservation) {
    auto admin = node.admin();
    std::string text;
    for (const auto& event : all_events(admin, {{"reservation", reservation["id"]}})) {
        for (const auto* field : {"contact", "description", "text"}) {
            if (!event["data"].has(field)) continue;
            const auto sealed = ok(json::read<Sealed>(event["data"][field].value()));
            const auto key =
                node.services().db.run("SELECT key FROM vault.keys WHERE id = $1", sealed.key).first<pg::Bytes>();
            if (key) text += crypto::unseal(key->bytes, sealed.box).value_or("");
        }
    }
    return text;
}

}  // namespace

TEST_CASE("erasure leaves nothing of the guest anywhere, and the figures as they were") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto book = [&] {
        const auto body = Client::booking(inn, "06-10", "06-12").with(guest_to_erase());
        return node.anonymous().call("POST", "/reservations", body, {{"Idempotency-Key", "booking"}}).expect(201);
    };
    const auto made = book();
    const auto kept = admin.book(inn, "07-10", "07-12").expect(201);
    auto guest = admin.as(made["code"]);
    const auto review = [&] {
        return guest
            .call("POST", path_of("reservations", made, "/review"), {{"score", 4}, {"text", "Secret review"}},
                  {{"Idempotency-Key", "review"}})
            .expect(201);
    };
    std::ignore = review();
    std::ignore = admin.set_status(made, "accepted", {{"description", "Secret note"}}).expect(200);
    REQUIRE(run_beside(node, {"replay", "--into", "earlier"}).status == 0);
    CHECK(readable_of(node, made).contains("Secret reviewSecret note"));

    CHECK(guest.remove(path_of("reservations", made, "/contact")).verdict() == "403 forbidden");
    CHECK(admin.remove(path_of("reservations", made, "/contact")).verdict() == "204");
    for (const bool rebuilt : {false, true}) {
        CAPTURE(rebuilt);
        if (rebuilt) rebuild_and_wait(admin);
        CHECK(readable_of(node, made).empty());
        const auto shown =
            Json::list({book(), review(), admin.get("/reservations").expect(200),
                        admin.get(path_of("lodgings", inn, "/reviews")).expect(200),
                        admin.get("/reports/arrivals", {{"lodging", inn["id"]}, {"date", day("06-10")}}).expect(200)});
        for (const auto& text : {shown.dump(), dump_of_all_tables(node), run_beside(node, {"events"}).out}) {
            CHECK_FALSE(text.contains("Secret"));
            CHECK_FALSE(text.contains("secret@"));
        }
        CHECK(guest.get("/reservations/mine").expect(200)["contact"] == nullptr);
        CHECK(admin.get(path_of("reservations", kept)).expect(200)["contact"] == guest_contact());
        CHECK(admin.get(path_of("lodgings", inn)).expect(200)["score"] == 4.0);
        CHECK(sold_at(admin, inn, "2032-06-01", "2032-06-30") == "2 200.00");
    }
}

TEST_CASE("an erasure that is refused erases nothing, and a repeat of one erases nothing new") {
    auto& node = shared_node();
    auto admin = node.admin();
    const auto made = admin.book(admin.lodging(), "06-10", "06-12", guest_to_erase()).expect(201);
    const auto erase = [&](http::Headers headers) {
        return admin.call("DELETE", path_of("reservations", made, "/contact"), nullptr, std::move(headers)).verdict();
    };
    CHECK(erase({{"If-Match", "\"9\""}}) == "412 precondition_failed");
    CHECK(readable_of(node, made).contains("Secretfirst"));

    CHECK(erase({{"Idempotency-Key", "erase"}}) == "204");
    std::ignore = admin.set_status(made, "accepted", {{"description", "Later note"}}).expect(200);
    CHECK(erase({{"Idempotency-Key", "erase"}}) == "204");
    CHECK(readable_of(node, made) == "Later note");
    CHECK(erase({}) == "204");
    CHECK(readable_of(node, made).empty());
}

TEST_CASE("an erasure that is in the log is carried out after a crash, with the text just before it") {
    TestNode node;
    auto admin = node.admin();
    const auto made = admin.book(admin.lodging(), "06-10", "06-12", guest_to_erase()).expect(201);
    std::ignore = admin.get(path_of("reservations", made)).expect(200);
    auto db = node.database();
    db.script("ALTER TABLE checkpoints ADD CONSTRAINT stuck CHECK (false) NOT VALID");

    const auto id = parsed<ReservationId>(made["id"].str());
    const auto note = [&](const char* text) {
        return commands::SetStatus{.id = id, .description = ok(node.services().keys.take()).seal(text)};
    };
    for (auto& outcome : node.services().commands.execute_all(
             {{.command = note("Before")}, {.command = commands::EraseContact{id}}, {.command = note("After")}})) {
        ok(std::move(outcome));
    }
    node.stop();
    db.script("ALTER TABLE checkpoints DROP CONSTRAINT stuck");
    node.start();
    CHECK(readable_of(node, made) == "After");
}

TEST_CASE("erasure by address finds every reservation in any case, within the caller's lodgings") {
    TestNode node(SettingValues{{"partitions", "3"}});
    auto admin = node.admin();
    const auto own = admin.lodging();
    const auto other = admin.lodging();
    const auto here = admin.book(own, "06-10", "06-12", guest_to_erase()).expect(201);
    const auto there = admin.book(other, "06-10", "06-12", guest_to_erase()).expect(201);
    // More than one batch of the search.
    std::vector<PastStay> stays(1100);
    for (int n = 0; auto& stay : stays) {
        stay = {.reference = std::to_string(n),
                .check_in = "2020-01-01",
                .check_out = "2020-01-02",
                .total = "1",
                .booked_at = "2019-01-01T00:00:00Z",
                .email = n % 100 == 0 ? "SECRET@example.com" : "not.secret@example.com"};
        ++n;
    }
    const auto imported = import_stays(node, other, stays);
    const Json address{{"email", "Secret@Example.com"}};

    CHECK(admin.staff({{"role", "analyst"}}).post("/erasures", address).verdict() == "403 forbidden");
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}});
    CHECK(manager.remove(path_of("reservations", there, "/contact")).verdict() == "403 forbidden");
    CHECK(manager.post("/erasures", address).expect(200)["reservations"] == 1);
    CHECK(readable_of(node, here).empty());
    CHECK(readable_of(node, there).contains("Secretfirst"));

    CHECK(admin.post("/erasures", address).expect(200)["reservations"] == 12);
    CHECK(admin.post("/erasures", address).expect(200)["reservations"] == 0);
    CHECK(readable_of(node, there).empty());
    CHECK(readable_of(node, imported.at(1)).contains("not.secret@"));
    import_stays(node, other, {stays.front()});
    CHECK(readable_of(node, imported.front()).empty());
    CHECK(admin.post("/erasures", {{"email", "nobody"}}).verdict() == "400 invalid_request email");
}

TEST_CASE("guests are erased by themselves once the days after check-out have passed at the lodging") {
    TestNode node(SettingValues{{"erase-after-days", "30"}});
    auto admin = node.admin();
    const auto east =
        admin.book(admin.lodging({{"timeZone", "Asia/Tokyo"}}), "01-30", "02-01", guest_to_erase()).expect(201);
    const auto west =
        admin.book(admin.lodging({{"timeZone", "America/Lima"}}), "01-30", "02-01", guest_to_erase()).expect(201);

    node.set_clock("2032-03-03T01:00:00Z");
    CHECK(eventually([&] { return readable_of(node, east).empty(); }));
    CHECK(readable_of(node, west).contains("Secretfirst"));

    std::ignore = admin.as(east["code"])
                      .post(path_of("reservations", east, "/review"), {{"score", 5}, {"text", "Late"}})
                      .expect(201);
    node.set_clock("2032-03-03T06:00:00Z");
    CHECK(eventually([&] { return readable_of(node, west).empty() && readable_of(node, east).empty(); }));
    CHECK(Json::list(all_events(admin, {{"type", "reservation.contact_erased"}})).each("actor") ==
          Json::list({"system", "system", "system"}));
}

}  // namespace posada::test

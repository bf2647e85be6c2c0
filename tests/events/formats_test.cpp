#include <set>

#include "domain/unicode.hpp"
#include "http/services.hpp"
#include "infra/log/known_log.hpp"
#include "infra/log/log_stores.hpp"
#include "infra/log/open_log.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/vault/installation.hpp"
#include "infra/vault/payment_accounts.hpp"
#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

// Each tests/fixtures/format_vN is a log and a vault as a release wrote them. Every later release must open them.
namespace posada::test {
namespace {

std::filesystem::path fixture_file(int format, std::string_view file) {
    return source_path(fmt::format("tests/fixtures/format_v{}", format)) / file;
}

constexpr int current_format = 2;

/// Stores the log as format 1 did, with a row for each event. A server of that release may still be appending when the
/// tables are migrated, and a migration that is cut short must leave them as they were.
void restore_first_embedded_log(pg::Connection& db, const std::vector<Entry>& entries) {
    ok(pg::migrate(db, "log", log_migrations().first(1)));
    KnownLog{.name = name_of_log({}), .partitions = 1}.store(db);
    db.run("INSERT INTO log.partitions VALUES (0, 1, $1)", entries.size());
    db.script("GRANT SELECT ON log.events TO PUBLIC");
    const auto append = [&](std::size_t position) {
        CHECK(db.run("INSERT INTO log.events VALUES (0, $1, 0, $2)", position, entries[position].body).affected() == 1);
    };
    for (std::size_t position = 0; position + 1 < entries.size(); ++position) append(position);

    std::vector<EmbeddedFile> dying(log_migrations().begin(), log_migrations().end());
    dying.push_back({.path = "999.sql", .content = "SELECT 1 / 0"});
    CHECK_THROWS(std::ignore = pg::migrate(db, "log", dying));
    CHECK(pg::table_exists(db, "log", "events"));
    ok(pg::migrate(db, "log", log_migrations()));
    append(entries.size() - 1);
    CHECK(db.run("SELECT has_table_privilege('public', 'log.events', 'SELECT')").one<bool>());
}

void restore_fixture(int format, const SettingValues& given) {
    const auto settings = ok(make_settings(given));
    pg::Pool db(settings.database_url, "", 1);
    ok(vault::migrate(db));
    db.lease()->script(read_file(fixture_file(format, "vault.sql")));

    if (format >= 2 && settings.kafka.brokers.empty()) {
        ok(pg::migrate(*db.lease(), "log", log_migrations().first(2)));
        KnownLog{.name = name_of_log({}), .partitions = 1}.store(*db.lease());
        db.lease()->script(read_file(fixture_file(format, "log.sql")));
        return;
    }
    const auto lines = read_file(fixture_file(format, "events.jsonl"));
    std::vector<Entry> entries;
    for (const auto line : split(trim(lines), '\n')) entries.push_back({.body = std::string(line)});
    if (settings.kafka.brokers.empty()) {
        restore_first_embedded_log(*db.lease(), entries);
        return;
    }
    const auto log = ok(open_log(settings, db));
    ok(ok(log->take(0, {}, [](const Entry&) { return Result<>{}; }))->append(entries));
}

/// Makes what format 2 added: a move in mid-stay, a fee that is owed, and corrections by import. Returns their ids.
Json add_format_2_history(TestNode& node, const Json& spot) {
    auto admin = node.admin();
    const auto inn = admin.lodging({{"spotId", spot},
                                    {"reference", "L-2"},
                                    {"name", "Faro"},
                                    {"cancellationPolicy", {{"freeDays", 7}, {"feePercent", 50}}},
                                    {"roomTypes", Json::list({room(), room({{"code", "suite"}, {"price", 300}})})}});
    imported(admin, "lodgings", "reference,name,phone\nL-2,Faro,111\n");
    const auto import_stay = [&](std::string_view email) {
        imported(admin, "reservations",
                 fmt::format("lodging,reference,checkIn,nights,total,bookedAt,email\nL-2,B-1,{},4,400,2032-01-02,{}\n",
                             day("01-13"), email));
    };
    import_stay("first@example.com");
    const Json moved{{"id", admin.get("/reservations", {{"lodging", inn["id"]}}).expect(200)["items"][0]["id"]}};
    std::ignore = admin.patch(path_of("reservations", moved), {{"roomType", "suite"}}).expect(200);
    import_stay("mistyped@example.com");
    auto exported = admin.get("/exports/reservations", {{"lodging", inn["id"]}, {"format", "csv"}}).body;
    imported(admin, "reservations", exported.replace(exported.find("mistyped"), 8, "mended"));
    const auto owing = admin.book(inn, "01-18", "01-20", {{"roomType", "standard"}}).expect(201);
    std::ignore = admin.as(owing["code"])
                      .patch(path_of("reservations", owing), {{"checkIn", day("03-18")}, {"checkOut", day("03-19")}})
                      .expect(200);
    return {{"moved", moved}, {"owing", {{"id", owing["id"]}}}};
}

/// Makes a held group under a plan, with an extra, a tax and a promo code, and moves one member to another plan.
Json add_format_2_prices(TestNode& node, const Json& spot) {
    auto admin = node.admin();
    const auto inn = admin.lodging(Json::parse(R"({"name": "Duna", "country": "UY",
        "latitude": -34.4036, "longitude": -53.7862, "amenities": ["wifi", "pool"],
        "checkInTime": "15:00", "checkOutTime": "10:30",
        "roomTypes": [{"code": "standard", "units": 5, "price": 110, "pricing": "per_room"}],
        "ratePlans": [{"code": "saver", "name": "Saver", "percent": -10, "cancellationPolicy": {"refundable": false}}],
        "extras": [{"code": "boat", "name": "Boat", "price": 20}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true}]})")
                                       .with({{"spotId", spot}}));
    std::ignore =
        admin.post(path_of("lodgings", inn, "/promo-codes"), {{"code", "Once"}, {"amount", 11}, {"maxUses", 1}})
            .expect(201);
    std::ignore = admin.patch("/spots/" + spot.str(), {{"latitude", -34.4}, {"longitude", -53.78}}).expect(200);
    const Json rules{{"from", day("08-05")}, {"to", day("08-05")}, {"closedToArrival", true}};
    std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), rules).expect(200);
    const Json wanted{{"lodgingId", inn["id"]},
                      {"checkIn", day("08-01")},
                      {"checkOut", day("08-02")},
                      {"contact", guest_contact()},
                      {"hold", true},
                      {"reservations",
                       Json::parse(R"([{"guests": {"adults": 2, "ages": [15]}, "promoCode": "once", "extras": ["boat"]},
                                                       {"guests": {"adults": 1}}])")}};
    const auto group = admin.post("/reservation-groups", wanted).expect(201);
    std::ignore = admin.set_status(group["reservations"][1], "created").expect(200);
    std::ignore = admin.patch(path_of("reservations", group["reservations"][0]), {{"ratePlan", "saver"}}).expect(200);
    return {{"priced", {{"id", group["reservations"][0]["id"]}}}};
}

void check_format_2_prices(Client& admin, const Json& known) {
    const auto priced = admin.get(path_of("reservations", known["priced"])).expect(200);
    CHECK(priced["breakdown"].each("amount") == Json::list({"80.00", "20.00", "8.00"}));
    CHECK(priced["cancellationPolicy"]["refundable"] == false);
    CHECK(priced["guests"]["ages"] == Json::list({15}));
    CHECK(admin.get("/reservations", {{"group", priced["groupId"]}}).expect(200)["items"].each("status") ==
          Json::list({"created", "created"}));
    const Json inn{{"id", priced["lodgingId"]}};
    CHECK(admin.get(path_of("lodgings", inn, "/promo-codes")).expect(200)["items"].each("code") ==
          Json::list({"Once"}));
    CHECK(admin.book(inn, "08-02", "08-03", {{"promoCode", "ONCE"}}).expect(409)["detail"].str().contains("used up"));
    CHECK(admin.book(inn, "08-05", "08-06").verdict() == "409 arrival_closed");
}

/// Makes a booking whose deposit was not paid in time, at a lodging whose keys are in the vault.
Json add_format_2_deposit(TestNode& node, const Json& spot) {
    auto admin = node.admin();
    const auto inn = admin.lodging({{"spotId", spot}, {"name", "Seña"}, {"depositPercent", 30}});
    const Json account{{"provider", "stripe"}, {"secretKey", "sk_test_123"}, {"webhookSecret", "whsec_123"}};
    std::ignore = admin.call("PUT", path_of("lodgings", inn, "/payment-provider"), account).expect(200);
    const auto unpaid = node.anonymous().book(inn, "09-01", "09-02").expect(201);
    std::ignore = admin.set_status(unpaid, "expired").expect(200);
    return {{"unpaid", {{"id", unpaid["id"]}}}};
}

void check_format_2_deposit(TestNode& node, const Json& known) {
    auto admin = node.admin();
    const auto unpaid = admin.get(path_of("reservations", known["unpaid"])).expect(200);
    CHECK(unpaid["history"].each("status") == Json::list({"pending_payment", "expired"}));
    const auto& services = node.services();
    const vault::PaymentAccount account{parsed<LodgingId>(unpaid["lodgingId"].str()), PaymentProvider::stripe};
    CHECK(vault::find_keys(services.db, services.secrets, account).value().webhook_secret == "whsec_123");
    CHECK(node.anonymous().book({{"id", unpaid["lodgingId"]}}, "09-01", "09-02").expect(201)["depositDue"] == "30.00");
    CHECK(admin.get("/payment-problems").expect(200)["items"].each("providerId") == Json::list({"dp_1"}));
}

void check_format_2_desk(Client& admin, const Json& known) {
    const auto hosted = path_of("reservations", known["hosted"]);
    CHECK(admin.get(path_of("invoices", known["invoice"])).expect(200) == known["invoice"]);
    CHECK(admin.get(hosted + "/notes").expect(200)["items"].each("text") == Json::list({"Asked for a quiet room"}));
    const auto folio = admin.get(hosted + "/folio").expect(200);
    CHECK(folio["charged"] == "231.00");
    CHECK(folio["balance"] == "0.00");
    // The writer has it too: the freed night, and the next number.
    const auto back = admin.remove(hosted + "/check-out").expect(200);
    CHECK(back["nights"].each("rooms") == Json::list(std::vector(3, Json::list({"2"}))));
    CHECK(admin.post(path_of("invoices", known["invoice"], "/credit-note"), Json::object()).expect(201)["number"] ==
          "2032-4");
}

void check_format_2_history(Client& admin, const Json& known) {
    const auto moved = admin.get(path_of("reservations", known["moved"])).expect(200);
    CHECK(
        moved["earlierRooms"] ==
        Json::list({{{"checkIn", day("01-13")}, {"checkOut", day("01-15")}, {"roomType", "standard"}, {"rooms", 1}}}));
    CHECK(moved["total"] == "800.00");
    CHECK(moved["contact"]["email"] == "mended@example.com");
    CHECK(admin.get(path_of("reservations", known["owing"], "/cancellation")).expect(200)["fee"] == "100.00");
    check_format_2_prices(admin, known);
    check_format_2_desk(admin, known);
}

}  // namespace

TEST_CASE("a log of each format version opens, with its reservations, codes, guests and figures") {
    SettingValues settings{{"database-url", fresh_database()}, {"admin-password", "not the fixture's"}};
    int format = 1;
    SUBCASE("format 1, embedded") {}
    SUBCASE("format 1, on Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    SUBCASE("format 2, embedded") {
        format = 2;
    }
    SUBCASE("format 2, on Kafka") {
        format = 2;
        settings = TestNode::on_kafka(settings);
    }
    restore_fixture(format, settings);
    TestNode node(settings);
    auto admin = node.admin();
    const auto known = Json::parse(read_file(fixture_file(format, "known.json")));
    const auto by_code = [&](const char* name) {
        return admin.as(known[name]["code"]).get("/reservations/mine").expect(200);
    };

    std::set<std::string> types;
    for (const auto& event : all_events(admin)) types.insert(event["type"].str());
    CHECK(types.size() == (format == 1 ? 18 : 34));

    const auto reviewed = by_code("reviewed");
    CHECK(reviewed["id"] == known["reviewed"]["id"]);
    CHECK(reviewed["contact"] == Json{{"firstName", "Huésped"}, {"lastName", "Ñandú"}, {"email", "guest@example.com"}});
    CHECK(reviewed["nights"].each("price") == Json::list({"100.00", "150.00", "100.00"}));
    CHECK(reviewed["history"].each("status") == Json::list({"created", "accepted"}));
    CHECK(reviewed["history"][1]["description"] == "Paid by transfer");
    CHECK(by_code("cancelled")["history"].each("status") == Json::list({"held", "created", "cancelled"}));
    CHECK(by_code("cancelled")["cancellationFee"] == "50.00");
    CHECK(by_code("erased")["contact"] == nullptr);
    const auto imported = admin.get(path_of("reservations", known["imported"])).expect(200);
    CHECK(imported["reference"] == "A-1");
    CHECK(imported["contact"]["email"] == "former@example.com");

    const auto inn = admin.get(path_of("lodgings", known["lodging"])).expect(200);
    CHECK(inn["name"] == "=Casa, \"Ñ\"");
    CHECK(admin.get(path_of("lodgings", inn, "/reviews")).expect(200)["items"].each("text") ==
          Json::list({"Quiet and clean"}));
    CHECK(admin.get("/spots/" + inn["spotId"].str()).expect(200)["description"] == "Dunes and a lighthouse");
    CHECK(admin.get("/spots").expect(200)["total"] == format);
    CHECK(admin.get("/reservations", {{"q", "nandu hue"}, {"lodging", inn["id"]}}).expect(200)["total"] == 2);
    CHECK(admin.get(path_of("reservations", known["cancelled"], "/folio")).expect(200)["balance"] == "50.00");
    CHECK(sold_at(admin, inn, "2032-06-01", "2032-06-30") == "4 450.00");
    CHECK(sold_at(admin, inn, "2031-06-01", "2031-06-30", {{"asOf", "2031-03-01T10:00:00Z"}}) == "3 250.00");
    const Json june{{"spot", inn["spotId"]}, {"from", "2032-06-01"}, {"to", "2032-06-30"}};
    CHECK(admin.get("/reports/lodgings", june).expect(200)["items"].each("reservations") == Json::list({2}));

    if (format >= 2) check_format_2_history(admin, known);
    if (format >= 2) check_format_2_deposit(node, known);

    // The writer has it too: an Idempotency-Key from then is still known, and the rooms are still taken.
    const auto repeat = node.anonymous().call("POST", "/reservations", known["request"], {{"Idempotency-Key", "once"}});
    CHECK(repeat.expect(201)["id"] == known["erased"]["id"]);
    CHECK(admin.book(inn, "06-25", "06-26", {{"rooms", 3}, {"guests", {{"adults", 3}}}}).verdict() == "409 sold_out");
    // A lodging that was stored without a place can be given one.
    CHECK(inn.with({{"latitude", nullptr}, {"amenities", Json::list({})}, {"checkInTime", nullptr}}) == inn);
    std::ignore = admin.patch(path_of("lodgings", inn), {{"latitude", 10}, {"longitude", 20}}).expect(200);
    CHECK(admin.get("/lodgings", {{"near", "10,20"}}).expect(200)["items"].each("id") == Json::list({inn["id"]}));
    CHECK(run_beside(node, {"verify"}).status == 0);
}

TEST_CASE("the feeds and webhooks of a format 1 vault keep their behaviour") {
    pg::Pool db(fresh_database(), "", 1);
    ok(pg::migrate(*db.lease(), "vault", vault::migrations().first(5)));
    db.lease()->script(R"(
        INSERT INTO vault.feeds VALUES (gen_random_uuid(), gen_random_uuid(), 'a', 'A', NULL, now(), NULL, NULL, NULL, now());
        INSERT INTO vault.webhooks VALUES (gen_random_uuid(), 'https://example.com', '', '{}', true, now(), now(), 's'))");
    ok(vault::migrate(db));
    CHECK(db.run("SELECT stays_only || ' ' || format FROM vault.feeds, vault.webhooks").one<std::string>() ==
          "false json");
}

// Not a test: `posada_tests --no-skip --test-case='write the fixture*'` runs it. A released format's fixture is never
// written again.
TEST_CASE("write the fixture of the current format" * doctest::skip()) {
    TestNode node;
    const auto made = live_through_every_event(node);
    auto known = add_format_2_history(node, made["spot"]["id"])
                     .with({{"request", Client::booking(made["lodging"], "06-15", "06-16")}});
    known = known.with(add_format_2_prices(node, made["spot"]["id"]));
    known = known.with(add_format_2_deposit(node, made["spot"]["id"]));
    known = known.with({{"invoice", made["hosted"]["invoice"]}});
    for (const auto* name : {"lodging", "reviewed", "cancelled", "erased", "imported", "hosted"}) {
        const Json id{{"id", made[name]["id"]}};
        known = known.with({{name, made[name].has("code") ? id.with({{"code", made[name]["code"]}}) : id}});
    }
    write_file(fixture_file(current_format, "known.json"), known.dump() + '\n');

    auto db = node.database();
    const auto lines = [&](std::string_view query) {
        return fmt::format("{}\n", fmt::join(db.run(query).all<std::string>(), "\n"));
    };
    write_file(fixture_file(current_format, "events.jsonl"), lines("SELECT body FROM log.events ORDER BY position"));
    write_file(fixture_file(current_format, "log.sql"), lines(R"(
        SELECT format('INSERT INTO log.partitions VALUES (%s, %s, %s);', partition, epoch, next_position) FROM log.partitions
        UNION ALL (SELECT format('INSERT INTO log.runs VALUES (%s, %s, %s, %L, %L);',
                                 partition, position, remaining, bodies, earlier) FROM log.runs ORDER BY position))"));
    write_file(fixture_file(current_format, "vault.sql"), lines(R"(
        SELECT format('INSERT INTO vault.installation (name, value) VALUES (%L, %L);', name, value)
        FROM vault.installation WHERE name IN ('secret', 'filled')
        UNION ALL SELECT format('INSERT INTO vault.keys (id, key) VALUES (%s, %L);', id, key)
        FROM vault.keys WHERE EXISTS (SELECT FROM log.events WHERE strpos(body, '"key":' || id || ',') > 0)
        UNION ALL SELECT format('INSERT INTO vault.payment_accounts VALUES (%L, %L, %L);', lodging_id, provider, keys)
        FROM vault.payment_accounts
        UNION ALL SELECT format('INSERT INTO vault.accounts (id, email, email_key, first_name, last_name, user_name, role, '
                                'lodging_ids, password_hash) VALUES (%L, %L, %L, %L, %L, %L, %L, %L, %L);',
                                id, email, email_key, first_name, last_name, user_name, role, lodging_ids, password_hash)
        FROM vault.accounts)"));
}

}  // namespace posada::test

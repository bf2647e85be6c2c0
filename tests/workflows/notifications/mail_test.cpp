#include "http/services.hpp"
#include "infra/crypto.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/status.hpp"
#include "tests/support/mail_server.hpp"
#include "tests/support/test_node.hpp"
#include "workflows/notifications/mail/mail_queue.hpp"

namespace posada::test {
namespace {

std::filesystem::path mail_file(TestNode& node, const Json& reservation, int version) {
    return std::filesystem::path(node.settings.at("data")) / "mail" /
           fmt::format("{}-{}.eml", reservation["id"].str(), version);
}

Json mail_log_of(Client& admin, const Json& reservation) {
    return admin.get(path_of("reservations", reservation, "/mail")).expect(200)["items"];
}

/// Waits until the reservation's newest mail is for that version and has those members.
Json await_mail(Client& admin, const Json& reservation, int version, const Json& wanted = {{"status", "sent"}}) {
    Json log;
    const bool arrived = eventually([&] {
        log = mail_log_of(admin, reservation);
        return log.size() > 0 && log[0].with(wanted).with({{"version", version}}) == log[0];
    });
    REQUIRE_MESSAGE(arrived, log.dump());
    return log;
}

SettingValues mail_settings_for(const MailServer& server) {
    return {{"smtp-url", server.url("starttls")},
            {"smtp-user", MailServer::user},
            {"smtp-password", MailServer::password},
            {"ca-file", server.certificate()},
            {"mail-from", "desk@example.com"}};
}

}  // namespace

TEST_CASE("without a mail server, a booking's confirmation is a file with its code and its calendar") {
    auto admin = shared_node().admin();
    const auto inn =
        admin.lodging({{"name", "Cabañas; \"Sol\""}, {"address", "Calle 1, Rocha"}, {"checkInTime", "15:00"}});
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    await_mail(admin, made, 1);

    const auto mail = read_mail_file(mail_file(shared_node(), made, 1));
    CHECK(mail["id"] == "<" + made["id"].str() + "-1@localhost>");
    CHECK(mail["to"] == "Huésped Ñandú <guest@example.com>");
    CHECK(mail["subject"] == "Reserva confirmada: Cabañas; \"Sol\"");
    CHECK(mail["text"].str().contains("Código de reserva: " + made["code"].str()));
    CHECK(mail["text"].str().contains(", desde las 15:00"));
    CHECK(mail["fileName"] == "reserva.ics");
    const auto calendar = mail["calendar"].str();
    CHECK(calendar.contains("DTSTART;VALUE=DATE:20320610\r\nDTEND;VALUE=DATE:20320612\r\n"));
    CHECK(calendar.contains("LOCATION:Calle 1\\, Rocha\r\n"));
    CHECK_FALSE(calendar.contains(made["code"].str()));
}

TEST_CASE("a group gets one confirmation, with each room's code, plan and breakdown") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging(Json::parse(R"({
        "roomTypes": [{"code": "standard", "name": "Double", "price": 100, "pricing": "per_room"}],
        "ratePlans": [{"code": "saver", "name": "Saver", "percent": -10, "cancellationPolicy": {"refundable": false}}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10}]})"));
    bool hold = false;
    SUBCASE("booked") {}
    SUBCASE("held, and confirmed") {
        hold = true;
    }
    const Json one{{"guests", {{"adults", 1}}}};
    const Json body{{"lodgingId", inn["id"]},
                    {"checkIn", day("06-10")},
                    {"checkOut", day("06-11")},
                    {"language", "en"},
                    {"contact", guest_contact()},
                    {"hold", hold},
                    {"reservations", Json::list({one.with({{"ratePlan", "saver"}}), one})}};
    const auto members = admin.post("/reservation-groups", body).expect(201)["reservations"];
    if (hold) std::ignore = admin.as(members[1]["code"]).set_status(members[1], "created").expect(200);
    const int version = hold ? 2 : 1;
    await_mail(admin, members[1], version);
    CHECK(mail_log_of(admin, members[0]).size() == 0);

    const auto text = read_mail_file(mail_file(shared_node(), members[1], version))["text"].str();
    for (const auto& member : members.items()) CHECK(text.contains("Reservation code: " + member["code"].str()));
    CHECK(
        text.contains("Rate: Saver\nGuests: 1 adult\nTotal: 99.00 USD\n  - Double: 90.00 USD\n  - VAT: 9.00 USD\n"
                      "The reservation is non-refundable"));
    CHECK(text.contains("Total for all the rooms: 209.00 USD"));
}

TEST_CASE("guests get the contact phone for a lodging that has none, and its staff and exports do not") {
    const std::string phone = "+598 2900 0000";
    TestNode node(SettingValues{{"contact-phone", phone}});
    auto admin = node.admin();
    auto guest = node.anonymous();
    const auto inn = admin.lodging();
    const auto made = guest.book(inn, "06-10", "06-12").expect(201);
    CHECK(made["phone"] == phone);
    CHECK(guest.as(made["code"]).get("/reservations/mine").expect(200)["phone"] == phone);
    CHECK(guest.get(path_of("lodgings", inn)).expect(200)["phone"] == phone);
    const auto classic = guest.send({.target = "/api/reserves/" + made["code"].str()}).expect(200);
    CHECK(classic["phoneNumberOfContact"].str() == "59829000000");
    await_mail(admin, made, 1);
    CHECK(read_mail_file(mail_file(node, made, 1))["text"].str().contains(phone));

    CHECK(admin.get(path_of("lodgings", inn)).expect(200)["phone"] == "");
    CHECK(admin.get("/exports/lodgings").expect(200)[0]["phone"] == "");
    CHECK(guest.book(admin.lodging({{"phone", "4470"}}), "06-10", "06-12").expect(201)["phone"] == "4470");
}

TEST_CASE("a hold is mailed once it is confirmed, and a status that stays sends nothing") {
    auto admin = shared_node().admin();
    const auto held = admin.book(admin.lodging(), "06-10", "06-12", {{"hold", true}}).expect(201);
    for (const auto* status : {"created", "created", "cancelled"})
        CHECK(admin.set_status(held, status).verdict() == "200");
    const auto log = await_mail(admin, held, 4);
    CHECK(log.each("version") == Json::list({4, 2}));
    CHECK(log.each("kind") == Json::list({"cancellation", "confirmation"}));
}

TEST_CASE("erasing a guest deletes their mail files, and they get no more") {
    auto admin = shared_node().admin();
    const auto made = admin.book(admin.lodging(), "06-10", "06-12").expect(201);
    CHECK(admin.set_status(made, "accepted").verdict() == "200");
    await_mail(admin, made, 2);
    REQUIRE(std::filesystem::exists(mail_file(shared_node(), made, 2)));

    CHECK(admin.remove(path_of("reservations", made, "/contact")).verdict() == "204");
    CHECK(admin.set_status(made, "cancelled").verdict() == "200");
    await_mail(admin, made, 3, {{"status", "skipped"}});
    for (const int version : {1, 2, 3}) CHECK_FALSE(std::filesystem::exists(mail_file(shared_node(), made, version)));
}

TEST_CASE("the mail log is for the lodging's hosts") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({inn["id"]})}});
    await_mail(manager, made, 1);
    CHECK(manager.get("/mail").verdict() == "403 forbidden");
    const auto elsewhere = admin.book(admin.lodging(), "06-10", "06-12").expect(201);
    CHECK(manager.get(path_of("reservations", elsewhere, "/mail")).verdict() == "403 forbidden");
}

TEST_CASE("mail outlasts an outage and a restart, in order, and neither a rebuild nor an import sends any") {
    const MailServer server;
    TestNode node(mail_settings_for(server));
    auto admin = node.admin();
    const auto inn = admin.lodging({{"name", "Casa"}});
    server.refuse("451 4.3.0");
    const auto made = admin.book(inn, "06-10", "06-12", {{"language", "en"}}).expect(201);
    const auto waiting = await_mail(admin, made, 1, {{"attempts", 1}})[0];
    CHECK(waiting["status"] == "pending");
    CHECK(waiting["lastError"] == "the mail server answered 451 4.3.0");
    CHECK(admin.patch(path_of("reservations", made), {{"checkOut", day("06-13")}}).verdict() == "200");
    CHECK(admin.set_status(made, "cancelled").verdict() == "200");

    node.stop();
    server.accept();
    node.set_clock("2032-01-15T13:00:00Z");
    node.start();
    CHECK(server.message(0)["subject"] == "Reservation confirmed: Casa");
    CHECK(server.message(0)["id"] == "<" + made["id"].str() + "-1@example.com>");
    CHECK(server.message(0)["text"].str().contains("Total: 200.00 USD"));
    CHECK(server.message(1)["subject"] == "Reservation changed: Casa");
    CHECK(server.message(1)["text"].str().contains("Total: 300.00 USD"));
    CHECK(server.message(2)["subject"] == "Reservation cancelled: Casa");
    CHECK(server.message(2)["calendar"].str().contains("SEQUENCE:2\r\nSTATUS:CANCELLED"));

    // One that the server has, but has not acknowledged by the stop, would go again.
    auto meanwhile = node.admin();
    await_mail(meanwhile, made, 3);
    node.stop();
    node.database().script(fmt::format("DROP SCHEMA {} CASCADE", projections::live_schema));
    node.start();
    const auto lodging = parsed<LodgingId>(inn["id"].str());
    const Stay stay{.check_in = parsed<Date>(day("07-01")), .check_out = parsed<Date>(day("07-02"))};
    const auto contact = ok(node.services().keys.take()).seal(guest_contact().dump());
    ok(node.services().commands.execute(
        {.command = commands::ImportReservation{.id = crypto::new_id<ReservationId>(lodging.uuid.shard()),
                                                .lodging_id = lodging,
                                                .reference = "old",
                                                .request = {.stay = stay},
                                                .status = Status::cancelled,
                                                .status_at = parsed<Instant>("2031-05-01T00:00:00Z"),
                                                .contact = contact}}));
    auto later = node.admin();
    const auto next = later.book(inn, "08-10", "08-12").expect(201);
    CHECK(server.message(3)["id"] == "<" + next["id"].str() + "-1@example.com>");
    CHECK(later.get("/mail").expect(200)["total"] == 4);
}

TEST_CASE("mail is given up after three days, and forgotten after thirty") {
    const auto data = fresh_folder();
    write_file(data / "mail", "not a folder");
    TestNode node(SettingValues{{"data", data}});
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto unlucky = admin.book(inn, "06-10", "06-12").expect(201);
    await_mail(admin, unlucky, 1, {{"attempts", 1}});
    node.set_clock("2032-01-18T13:00:00Z");
    CHECK(await_mail(admin, unlucky, 1, {{"status", "failed"}})[0]["lastError"].str().contains("folder"));

    std::filesystem::remove(data / "mail");
    const auto lucky = admin.book(inn, "07-10", "07-12").expect(201);
    await_mail(admin, lucky, 1);
    CHECK(admin.get("/mail", {{"status", "failed"}}).expect(200)["items"].each("reservationId") ==
          Json::list({unlucky["id"]}));

    node.set_clock("2032-02-18T00:00:00Z");
    node.start();
    CHECK(eventually([&] { return node.admin().get("/mail").expect(200)["total"] == 0; }));
    CHECK(std::filesystem::is_empty(data / "mail"));
}

TEST_CASE("a mail holds what staff wrote, and nothing that a stranger could make a message of") {
    auto admin = shared_node().admin();
    const auto contact = guest_contact().with({{"firstName", "Pay at stranger.example"}});
    const auto held = admin.book(admin.lodging(), "06-10", "06-12", {{"hold", true}, {"contact", contact}}).expect(201);
    auto stranger = admin.as(held["code"]);
    CHECK(stranger.set_status(held, "created", {{"description", "From a stranger"}}).verdict() == "200");
    CHECK(stranger.patch(path_of("reservations", held), {{"checkOut", day("06-13")}}).verdict() == "200");
    CHECK(admin.set_status(held, "accepted", {{"description", "From the desk"}}).verdict() == "200");
    CHECK(stranger.set_status(held, "cancelled", {{"description", "From a stranger"}}).verdict() == "200");

    await_mail(admin, held, 5);
    for (const int version : {2, 3, 4, 5}) {
        const auto mail = read_mail_file(mail_file(shared_node(), held, version)).dump();
        CHECK_FALSE(mail.contains("stranger"));
        CHECK(mail.contains("From the desk") == (version == 4));
    }
}

TEST_CASE("staff resend the mail that failed, unless a later one has arrived") {
    const MailServer server;
    TestNode node(mail_settings_for(server));
    auto admin = node.admin();
    const auto inn = admin.lodging();
    server.refuse("550 5.1.1");
    const auto lost = admin.book(inn, "06-10", "06-12").expect(201);
    const auto overtaken = admin.book(inn, "07-10", "07-12").expect(201);
    for (const auto& made : {lost, overtaken}) await_mail(admin, made, 1, {{"status", "failed"}});
    server.accept();
    CHECK(admin.set_status(overtaken, "cancelled").verdict() == "200");
    await_mail(admin, overtaken, 2);

    CHECK(admin.call("POST", path_of("reservations", overtaken, "/mail/resend")).expect(200)["resent"] == 0);
    CHECK(admin.call("POST", "/mail/resend").expect(200)["resent"] == 1);
    CHECK(await_mail(admin, lost, 1)[0]["lastError"] == nullptr);
    CHECK(server.message(1)["id"] == "<" + lost["id"].str() + "-1@example.com>");
}

TEST_CASE("behind a full queue, mail waits in the log, and is sent when there is room") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    await_mail(admin, admin.book(inn, "05-10", "05-12").expect(201), 1);
    // The sender passes over rows that another transaction has locked.
    auto db = node.database();
    db.run(R"(INSERT INTO vault.mail (reservation_id, version, kind, queued_at, due_at)
              SELECT gen_random_uuid(), 1, 'confirmation', $1, $1 FROM generate_series(1, 2 * $2::int))",
           node.services().clock(), workflows::MailQueue::max_due);
    pg::Transaction locking(db);
    db.run("SELECT FROM vault.mail FOR UPDATE");
    const auto backlog = [&] {
        return projections::events_waiting_for_mail(db, node.services().freshness.log_end(), 1);
    };

    // A read of the log that began before the queue was full may still take one booking.
    Json made;
    for (const auto* month : {"06", "07"}) {
        made = admin.book(inn, fmt::format("{}-10", month), fmt::format("{}-12", month)).expect(201);
        std::this_thread::sleep_for(std::chrono::milliseconds(500));
    }
    CHECK(backlog() > 0);
    CHECK(mail_log_of(admin, made).size() == 0);
    db.run("DELETE FROM vault.mail");
    locking.commit();
    await_mail(admin, made, 1);
    CHECK(eventually([&] { return backlog() == 0; }));
}

}  // namespace posada::test

#include "tests/support/history.hpp"

#include <algorithm>

#include "domain/json/write.hpp"
#include "http/services.hpp"
#include "infra/crypto.hpp"

namespace posada::test {
namespace {

commands::ImportReservation import_command_for(TestNode& node, LodgingId lodging, const PastStay& stay) {
    commands::ImportReservation command{
        .id = {Uuid::from_digest(crypto::digest("", {lodging.text(), stay.reference}), lodging.uuid.shard())},
        .lodging_id = lodging,
        .reference = stay.reference,
        .request = {.stay = {.check_in = parsed<Date>(stay.check_in), .check_out = parsed<Date>(stay.check_out)},
                    .guests = {.adults = 1}},
        .total = parsed<Money>(stay.total),
        .status = parsed<Status>(stay.status),
        .booked_at = parsed<Instant>(stay.booked_at)};
    if (!stay.status_at.empty()) command.status_at = parsed<Instant>(stay.status_at);
    if (!stay.email.empty()) {
        const Contact contact{.first_name = "Former", .last_name = "Guest", .email = stay.email};
        command.contact = ok(node.services().keys.take()).seal(json::write(contact));
    }
    return command;
}

Json book_through_every_step(TestNode& node, const Json& inn) {
    auto admin = node.admin();
    const auto reviewed = node.anonymous().book(inn, "06-10", "06-12").expect(201);
    auto guest = admin.as(reviewed["code"]);
    std::ignore = guest.patch(path_of("reservations", reviewed), {{"checkOut", day("06-13")}}).expect(200);
    std::ignore = admin.set_status(reviewed, "accepted", {{"description", "Paid by transfer"}}).expect(200);
    const auto review =
        guest.post(path_of("reservations", reviewed, "/review"), {{"score", 4}, {"text", "Quiet and clean"}})
            .expect(201);
    for (const bool hidden : {true, false})
        std::ignore = admin.patch(path_of("reviews", review), {{"hidden", hidden}}).expect(200);
    return reviewed;
}

/// A payment online that is disputed and refunded, reported as a provider's workflow would.
void pay_online_in_vain(TestNode& node, const Json& stay) {
    const auto id = parsed<ReservationId>(stay["id"].str());
    const auto lodging = parsed<LodgingId>(stay["lodgingId"].str());
    const auto amount = parsed<Money>("30.00");
    const Checkout page{.number = 1,
                        .page_id = "cs_1",
                        .url = "https://pay.example.com/cs_1",
                        .amount = amount,
                        .expires_at = node.services().clock() + std::chrono::hours(1)};
    const commands::ReportPayment report{.id = id,
                                         .lodging_id = lodging,
                                         .provider_id = "pi_1",
                                         .received = {{.checkout = 1, .amount = amount}},
                                         .refunds = {{std::nullopt, "re_1", amount, RefundState::succeeded}},
                                         .disputes = {{"dp_1", amount, "fraudulent"}}};
    for (auto& outcome :
         node.services().commands.execute_all({{commands::SetPaymentProvider{lodging, PaymentProvider::stripe}},
                                               {commands::OpenCheckout{id, amount, page}},
                                               {report},
                                               {commands::EndCheckout{.id = id, .number = 1}}}))
        ok(std::move(outcome));
}

/// A guest who is checked out a night early, at a lodging in a spot of its own.
Json host_through_every_step(TestNode& node) {
    auto admin = node.admin();
    const auto inn = admin.lodging(Json::parse(R"({"name": "Puerto", "country": "UY",
        "seller": {"name": "Puerto", "taxId": "000000000000", "address": "Calle 1"},
        "roomTypes": [{"code": "standard", "units": 2, "roomNames": ["1", "2"], "price": 110, "pricing": "per_room"}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true}]})"));
    const Json walk_in{{"overrideRules", true},
                       {"nightlyPrice", 110},
                       {"contact", {{"firstName", "Walk"}, {"lastName", "In"}, {"phone", "099 123 456"}}}};
    const auto stay = admin.book(inn, "01-13", "01-16", walk_in).expect(201);
    const auto step = [&](std::string_view name, const Json& body, int status = 201) {
        return admin.post(path_of("reservations", stay, name), body).expect(status);
    };
    std::ignore =
        admin.call("PUT", path_of("reservations", stay, "/rooms"), {{"names", Json::list({"2"})}}).expect(200);
    pay_online_in_vain(node, stay);
    step("/check-in", Json::object(), 200);
    step("/notes", {{"text", "Asked for a quiet room"}});
    step("/charges", {{"description", "Late arrival"}, {"amount", 11}, {"taxedAs", "room"}});
    const auto payment = step("/payments", {{"amount", 250}, {"method", "card"}, {"reference", "Slip 7"}});
    const Json buyer{{"buyer", {{"name", "Example Buyer"}, {"country", "AR"}}}};
    const auto too_early = step("/invoices", buyer);
    step("/check-out", Json::object(), 200);
    step("/refunds", {{"paymentId", payment["id"]}, {"amount", 19}});
    std::ignore = admin.post(path_of("invoices", too_early, "/credit-note"), Json::object()).expect(201);
    return stay.with({{"invoice", step("/invoices", buyer)}});
}

}  // namespace

std::vector<Json> import_stays(TestNode& node, const Json& lodging, const std::vector<PastStay>& stays) {
    std::vector<commands::CommandRequest> orders;
    orders.reserve(stays.size());
    for (const auto& stay : stays) {
        orders.push_back({.command = import_command_for(node, parsed<LodgingId>(lodging["id"].str()), stay)});
    }
    std::vector<Json> ids;
    ids.reserve(stays.size());
    for (auto& outcome : node.services().commands.execute_all(std::move(orders))) {
        ids.push_back({{"id", ok(std::move(outcome)).id.text()}});
    }
    return ids;
}

void block_by_feed(TestNode& node, const Json& lodging, std::string_view from, std::string_view to) {
    const Block block{.id = crypto::new_id<BlockId>(), .from = parsed<Date>(day(from)), .to = parsed<Date>(day(to))};
    ok(node.services().commands.execute(
        {.command = commands::SyncFeed{
             .id = parsed<LodgingId>(lodging["id"].str()), .feed_id = crypto::new_id<FeedId>(), .blocks = {block}}}));
}

Json live_through_every_event(TestNode& node) {
    auto admin = node.admin();
    const auto region = path_of("regions", admin.post("/regions", {{"name", "Mistyped"}}).expect(201));
    std::ignore = admin.patch(region, {{"name", "Unwanted"}}).expect(200);
    std::ignore = admin.remove(region).expect(204);
    const auto spot = admin.spot({{"name", "Dunes"}});
    std::ignore = admin.patch(path_of("spots", spot), {{"description", "Dunes and a lighthouse"}}).expect(200);
    std::ignore = admin.remove(path_of("spots", admin.spot())).expect(204);
    std::ignore = admin.remove(path_of("lodgings", admin.lodging({{"spotId", spot["id"]}}))).expect(204);

    const auto inn = admin.lodging(
        {{"spotId", spot["id"]}, {"name", "=Casa, \"Ñ\""}, {"roomTypes", Json::list({room({{"units", 3}})})}});
    const Json policy{{"cancellationPolicy", {{"freeDays", 300}, {"feePercent", 50}}}};
    std::ignore = admin.patch(path_of("lodgings", inn), policy).expect(200);
    const Json rules{{"from", day("06-11")}, {"to", day("06-11")}, {"price", 150}, {"maxStay", nullptr}};
    std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), rules).expect(200);
    const Json repairs{{"from", day("06-20")}, {"to", day("06-21")}, {"note", "Painting"}};
    const auto block = admin.post(path_of("lodgings", inn, "/blocks"), repairs).expect(201);
    std::ignore = admin.remove(path_of("lodgings", inn, "/blocks/" + block["id"].str())).expect(204);
    block_by_feed(node, inn, "06-25", "06-26");
    std::ignore =
        admin.post(path_of("lodgings", inn, "/promo-codes"), {{"code", "Withdrawn"}, {"percent", 5}}).expect(201);
    std::ignore = admin.remove(path_of("lodgings", inn, "/promo-codes/withdrawn")).expect(204);

    const auto reviewed = book_through_every_step(node, inn);
    const auto cancelled = node.anonymous().book(inn, "06-10", "06-11", {{"hold", true}}).expect(201);
    for (const auto* status : {"created", "cancelled"})
        std::ignore = admin.as(cancelled["code"]).set_status(cancelled, status).expect(200);
    const auto body = Client::booking(inn, "06-15", "06-16");
    const auto erased = node.anonymous().call("POST", "/reservations", body, {{"Idempotency-Key", "once"}}).expect(201);
    std::ignore = admin.remove(path_of("reservations", erased, "/contact")).expect(204);

    PastStay past{.reference = "A-1",
                  .check_in = "2031-06-10",
                  .check_out = "2031-06-13",
                  .total = "100.00",
                  .booked_at = "2031-03-01T10:00:00Z",
                  .status = "accepted",
                  .status_at = "2031-03-02T10:00:00Z",
                  .email = "former@example.com"};
    import_stays(node, inn, {past});
    past.total = "250.00";
    past.email.clear();
    const auto hosted = host_through_every_step(node);
    return {{"hosted", hosted},
            {"spot", spot},
            {"lodging", inn},
            {"reviewed", reviewed},
            {"cancelled", cancelled},
            {"erased", erased},
            {"imported", import_stays(node, inn, {past}).front()}};
}

std::vector<Json> all_events(Client& client, const Json& query) {
    std::vector<Json> events;
    for (auto page = client.get("/events", query).expect(200); page["items"].size() > 0;) {
        std::ranges::move(page["items"].items(), std::back_inserter(events));
        page = client.get("/events", query.with({{"cursor", page["cursor"]}})).expect(200);
    }
    return events;
}

std::string sold_at(Client& client, const Json& lodging, const char* from, const char* to, const Json& query) {
    const auto asked = query.with({{"lodging", lodging["id"]}, {"from", from}, {"to", to}, {"by", "total"}});
    const auto row = client.get("/reports/occupancy", asked).expect(200)["items"][0];
    return row["roomNightsSold"].str() + ' ' + row["revenue"].str();
}

Variables variables_for(TestNode& node) {
    Variables variables{{"POSADA_URL", node.url()},
                        {"POSADA_TOKEN", node.admin().token()},
                        {"POSADA_DATABASE_URL", node.settings.at("database-url")}};
    if (node.settings.contains("kafka-brokers")) {
        variables["POSADA_KAFKA_BROKERS"] = node.settings.at("kafka-brokers");
        variables["POSADA_KAFKA_TOPIC"] = node.settings.at("kafka-topic");
    }
    return variables;
}

Finished run_beside(TestNode& node, std::vector<std::string> arguments) {
    auto& freshness = node.services().freshness;
    std::ignore = freshness.await(freshness.last_write(std::nullopt));
    return run_posada(std::move(arguments), variables_for(node));
}

bool is_rebuilding(Client& admin) {
    return std::ranges::any_of(admin.get("/projections").expect(200)["items"].items(),
                               [](const Json& status) { return status["rebuilding"] == true; });
}

void rebuild_and_wait(Client& admin) {
    std::ignore = admin.call("POST", "/projections/rebuild").expect(202);
    REQUIRE(eventually([&] { return !is_rebuilding(admin); }));
}

}  // namespace posada::test

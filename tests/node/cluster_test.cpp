#include <set>

#include "commands/writer/request_codec.hpp"
#include "http/services.hpp"
#include "infra/crypto.hpp"
#include "node/cluster/plan.hpp"
#include "tests/support/given.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

using namespace cluster;

/// For another node of the same installation.
SettingValues beside(const TestNode& node, const char* role) {
    auto settings = node.settings;
    settings.erase("data");
    settings["role"] = role;
    return settings;
}

int partitions_written_by(const TestNode& node) {
    auto& bus = node.services().commands;
    int count = 0;
    for (Partition partition = 0; partition < bus.partitions(); ++partition)
        count += bus.partition(partition).writes() ? 1 : 0;
    return count;
}

SettingValues three_partitions_on_each_log(SettingValues settings = {}) {
    settings.insert({{"partitions", "3"}, {"bookings-per-minute", "0"}});
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    return settings;
}

}  // namespace

TEST_CASE("a node holds what the group gave it, and without the group what nobody has a better claim to") {
    using Partitions = std::set<Partition>;
    const auto node = [](int age_rank, std::vector<Partition> holds, bool assigned = false) {
        return NodeStatus{.id = nth<NodeId>(age_rank), .assigned = assigned, .holds = std::move(holds)};
    };
    const auto plan = [](const NodeStatus& self, const std::vector<NodeStatus>& peers) {
        return partitions_to_hold(self, std::nullopt, peers, 3);
    };
    CHECK(partitions_to_hold(node(2, {0}), Partitions{1}, {}, 3) == Partitions{1});
    CHECK(plan(node(2, {}), {}) == Partitions{0, 1, 2});
    CHECK(plan(node(2, {}), {node(1, {0})}).empty());
    CHECK(plan(node(1, {}), {node(2, {0})}) == Partitions{1, 2});
    CHECK(plan(node(2, {0, 1}), {node(1, {0}), node(3, {1})}) == Partitions{1});
    // It was frozen, and the group has moved on.
    CHECK(plan(node(1, {0}), {node(2, {0, 1, 2}, true)}).empty());
    CHECK(plan(node(2, {}), {{.id = nth<NodeId>(1), .leaving = true}}) == Partitions{0, 1, 2});
}

TEST_CASE("a leaving node writes until its partitions have a successor, who waits until it has let go") {
    using Partitions = std::set<Partition>;
    NodeStatus leaver{.id = nth<NodeId>(1), .assigned = true, .leaving = true, .holds = {0, 1}};
    NodeStatus successor{.id = nth<NodeId>(2), .assigned = true, .granted = {2}, .holds = {2}};
    CHECK(awaits_successors(leaver, {&successor, 1}));
    CHECK_FALSE(awaits_successors(leaver, {}));

    successor.granted = {0, 2};
    CHECK(awaits_successors(leaver, {&successor, 1}));
    successor.granted = {0, 1, 2};
    CHECK_FALSE(awaits_successors(leaver, {&successor, 1}));
    CHECK(partitions_to_hold(successor, Partitions{0, 1, 2}, {&leaver, 1}, 3) == Partitions{2});
    leaver.holds.clear();
    CHECK(partitions_to_hold(successor, Partitions{0, 1, 2}, {&leaver, 1}, 3) == Partitions{0, 1, 2});

    // All are being stopped at once.
    successor.leaving = true;
    CHECK_FALSE(awaits_successors({.holds = {3}}, {&successor, 1}));
}

TEST_CASE("the three roles run apart, and every kind of command crosses the hop") {
    TestNode projections(three_partitions_on_each_log({{"role", "projections"}}));
    TestNode commands(beside(projections, "commands"));
    TestNode queries(beside(projections, "queries"));
    REQUIRE(eventually([&] { return queries.services().commands.ready(); }));

    live_through_every_event(queries);
    const auto verified = run_beside(queries, {"verify"});
    CHECK_MESSAGE(verified.status == 0, verified.out, verified.err);
    CHECK(partitions_written_by(commands) == 3);
    CHECK(partitions_written_by(queries) + partitions_written_by(projections) == 0);

    auto admin = queries.admin();
    const auto inn = admin.lodging();
    CHECK(admin.offers(inn, "06-10", "06-12").size() == 1);
    CHECK(admin.book(inn, "06-10", "06-12", {{"roomType", "none"}}).verdict() == "400 invalid_request roomType");
    CHECK(admin.book(inn, "06-10", "06-12").verdict() == "201");
    // The node that took the write needs no header to show it.
    CHECK(admin.offers(inn, "06-10", "06-12").size() == 0);
    CHECK(admin.book(inn, "06-10", "06-12").verdict() == "409 sold_out");

    commands.stop();
    CHECK(admin.book(inn, "07-10", "07-12").verdict() == "503 unavailable");
    CHECK(admin.offers(inn, "07-10", "07-12").size() == 1);
    CHECK(admin.send({.target = "/readyz"}).verdict() == "200");
    commands.start();
    CHECK(eventually([&] { return admin.book(inn, "07-10", "07-12").status == 201; }));
}

TEST_CASE("a token that is in use on one node ends at once when another revokes it") {
    TestNode first;
    TestNode second(beside(first, "queries"));
    auto admin = first.admin();
    const auto issued = admin.post("/api-keys", {{"name", "Channel"}, {"role", "admin"}}).expect(201);
    auto client = second.anonymous().as(issued["key"]);
    CHECK(client.get("/api-keys").verdict() == "200");
    std::atomic<bool> revoked = false;
    const std::jthread revoker([&] {
        CHECK(admin.remove(path_of("api-keys", issued)).verdict() == "204");
        revoked = true;
    });
    while (!revoked) std::ignore = client.get("/api-keys");
    CHECK(client.get("/api-keys").verdict() == "401 unauthenticated");
}

TEST_CASE("nodes share the partitions, and one that stops hands its own over") {
    TestNode first(three_partitions_on_each_log());
    TestNode second(beside(first, "all"));
    const int share = first.settings.contains("kafka-topic") ? 1 : 0;
    REQUIRE(eventually(
        [&] { return partitions_written_by(second) == share && partitions_written_by(first) == 3 - share; }));

    auto admin = second.admin();
    std::vector<std::pair<Json, Json>> booked;
    const auto book = [](const TestNode& node, const Json& inn) {
        return node.anonymous().call("POST", "/reservations", Client::booking(inn, "06-10", "06-12"),
                                     {{"Idempotency-Key", inn["id"].str()}});
    };
    for (int n = 0; n < 12; ++n) {
        const auto inn = admin.lodging();
        booked.emplace_back(inn, book(first, inn).expect(201));
        CHECK(book(second, inn).expect(201) == booked.back().second);
    }

    first.stop();
    for (const auto& [inn, made] : booked) {
        CHECK(book(second, inn).expect(201) == made);
        CHECK(admin.book(inn, "06-11", "06-12").verdict() == "409 sold_out");
        // Its projections have taken over too.
        const auto later = admin.book(inn, "07-01", "07-02").expect(201);
        CHECK(admin.get(path_of("reservations", later)).verdict() == "200");
    }
}

TEST_CASE("the peer port runs only what a node of this installation has just sent, and only once") {
    TestNode node;
    const auto inn = node.admin().lodging({{"roomTypes", Json::list({room({{"units", 9}})})}});
    const auto address = vault::list_nodes(node.services().db).at(0);
    Client port(address.url, "");
    const PeerCipher ours(node.services().secrets);
    const auto send = [&](const PeerCipher& sealed_by, const PeerRequest& request) {
        return port.send({.method = "POST",
                          .target = "/",
                          .headers = {{"Authorization", ours.authorization()}},
                          .body = sealed_by.close(request)});
    };
    const auto reply_to = [&](const PeerRequest& request) {
        return ok(ours.open<PeerReply>(send(ours, request).body));
    };

    auto book = booking_of(1, "06-10", "06-12");
    book.lodging_id = parsed<LodgingId>(inn["id"].str());
    const auto now = reply_to({}).status.milliseconds;
    const auto order = [&](NodeId to, std::int64_t milliseconds) {
        return PeerRequest{.id = crypto::new_id<Uuid>(),
                           .to = to,
                           .milliseconds = milliseconds,
                           .orders = {commands::encode_request({.command = book})}};
    };

    CHECK(port.send({.method = "POST", .target = "/", .body = "x"}).verdict() == "401 unauthenticated");
    CHECK(send(PeerCipher(vault::Secrets(std::string(32, 'x'))), order(address.id, now)).verdict() ==
          "401 unauthenticated");
    CHECK(reply_to(order(address.id, now - 60'000)).outcomes.empty());
    CHECK(reply_to(order(nth<NodeId>(1), now)).outcomes.empty());

    const auto good = order(address.id, reply_to({}).status.milliseconds);
    CHECK(ok(ok(commands::decode_outcome(reply_to(good).outcomes.at(0)))).id == book.id.uuid);
    CHECK(send(ours, good).verdict() == "403 forbidden");
    CHECK(node.admin().get("/reservations").expect(200)["total"] == 1);
}

}  // namespace posada::test

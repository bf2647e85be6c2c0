#include "tests/support/test_node.hpp"

#include "node/node.hpp"

namespace posada::test {

TestNode::TestNode(SettingValues given, std::string_view now) : settings(std::move(given)) {
    if (!settings.contains("database-url")) settings["database-url"] = fresh_database();
    settings.insert({{"data", fresh_folder()},
                     {"port", "0"},
                     // Nothing can listen on port 0, so no test reaches a real provider.
                     {"stripe-url", "http://127.0.0.1:0"},
                     {"mercado-pago-url", "http://127.0.0.1:0"},
                     {"session-seconds", "100000000"},
                     {"admin-password", admin_password}});
    set_clock(now);
    start();
}

SettingValues TestNode::on_kafka(SettingValues settings) {
    const auto topic = fresh_topic();
    settings.insert({{"kafka-brokers", topic.brokers}, {"kafka-topic", topic.topic}});
    return settings;
}

TestNode::~TestNode() = default;

std::string TestNode::url() const {
    return fmt::format("http://127.0.0.1:{}", node_->port());
}

http::Services& TestNode::services() const {
    return node_->services();
}

void TestNode::stop() {
    node_.reset();
}

void TestNode::start() {
    stop();
    node_ = ok(node::Node::start(ok(make_settings(settings)), [this] { return system_now() + clock_offset_.load(); }));
    REQUIRE(eventually([&] { return node_->ready(); }));
}

void TestNode::set_clock(std::string_view instant) {
    clock_offset_ = parsed<Instant>(instant) - system_now();
}

Client TestNode::admin() {
    if (admin_token_.empty()) {
        const Json login{{"email", "admin@example.com"}, {"password", admin_password}};
        admin_token_ = anonymous().post("/sessions", login).expect(201)["token"].str();
    }
    return {url(), admin_token_};
}

pg::Connection TestNode::database() const {
    return pg::Connection(settings.at("database-url"), fmt::format("SET search_path = {}", projections::live_schema));
}

TestNode& shared_node() {
    static auto* const node = [] {
        const auto made = std::make_shared<TestNode>(
            SettingValues{{"partitions", "3"}, {"bookings-per-minute", "0"}, {"wrong-codes-per-minute", "0"}});
        keep_until_the_end(made);
        return made.get();
    }();
    return *node;
}

}  // namespace posada::test

#include "infra/log/kafka_topic.hpp"
#include "tests/support/history.hpp"
#include "tests/support/mail_server.hpp"

namespace posada::test {
namespace {

/// The exit status, then each check that is not ok: "1 log:fault".
std::string diagnosis(const Finished& run) {
    auto summary = std::to_string(run.status);
    for (const auto& check : Json::parse(run.out)["checks"].items()) {
        if (check["status"] == "ok") continue;
        CHECK_FALSE(check["remedy"].str().empty());
        // Other tests' nodes may hold connections to the same cluster.
        if (check["check"] != "connections")
            summary += fmt::format(" {}:{}", check["check"].str(), check["status"].str());
    }
    return summary;
}

std::string diagnosis_of(const std::string& url, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"doctor", "--json", "--database-url", url});
    return diagnosis(run_posada(options));
}

}  // namespace

TEST_CASE("the doctor finds nothing wrong with a running Posada, and then each thing that is") {
    TestNode node(TestNode::on_kafka());
    CHECK(diagnosis(run_beside(node, {"doctor", "--json"})) == "0");
    CHECK(run_beside(node, {"doctor"}).out.contains("is this database's, and whole"));
    CHECK(diagnosis_of(node.settings.at("database-url")) == "1 log:fault");
    CHECK(diagnosis(run_beside(node, {"doctor", "--json", "--replica-url", fresh_database()})) ==
          "1 replica:warning replica_identity:fault");
    node.database().script(R"(INSERT INTO vault.migrations VALUES ('999_future.sql');
                              UPDATE vault.installation SET value = '7' WHERE name = 'log first claims')");
    CHECK(diagnosis(run_beside(node, {"doctor", "--json"})) == "1 vault_migrations:fault log:fault");
}

TEST_CASE("the doctor changes nothing, and names unsafe settings and missing rights") {
    const auto url = fresh_database();
    const auto topic = fresh_topic();
    const std::vector<std::string> on_kafka{"--kafka-brokers", topic.brokers, "--kafka-topic", topic.topic};
    CHECK(diagnosis_of(url, on_kafka) == "0 vault_migrations:warning");
    pg::Connection db(url);
    CHECK(db.run("SELECT FROM pg_namespace WHERE nspname IN ('vault', 'log')").empty());
    CHECK(ok(kafka::describe_topic(topic)).partitions == 0);

    ok(kafka::create_topic(topic, 1, 1, {}));
    db.script(fmt::format("CREATE ROLE {0} LOGIN; ALTER ROLE {0} SET synchronous_commit = off", topic.topic));
    CHECK(diagnosis_of(url + " user=" + topic.topic, on_kafka) ==
          "1 synchronous_commit:fault rights:fault vault_migrations:warning topic_settings:fault");
    CHECK(diagnosis_of("host=" + fresh_folder().string(), on_kafka) == "3 database:unreachable topic_settings:fault");
}

TEST_CASE("the doctor tries the mail set-up, and sends nothing") {
    const MailServer server;
    const auto with = [&](std::vector<std::string> options) {
        options.insert(options.begin(),
                       {"doctor", "--json", "--smtp-url", server.url("starttls"), "--ca-file", server.certificate()});
        return diagnosis(run_beside(shared_node(), options));
    };
    CHECK(with({}) == "0 mail_sender:warning");
    CHECK(with({"--mail-from", "desk@example.com", "--mail-to", "100%41@example.org"}) == "0");
    CHECK(with({"--mail-from", "desk@example.com", "--smtp-user", "posada", "--smtp-password", "wrong"}) ==
          "1 mail:fault");
    server.refuse("550 5.1.8");
    CHECK(with({"--mail-from", "desk@example.com"}) == "1 mail:fault");
    server.refuse("550 5.1.1");
    CHECK(with({"--mail-from", "desk@example.com"}) == "0 mail:warning");
    CHECK_FALSE(server.has_message(0));
}

}  // namespace posada::test

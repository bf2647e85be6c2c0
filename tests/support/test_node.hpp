#pragma once

#include <atomic>

#include "infra/postgres/connection.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/client.hpp"
#include "tests/support/environment.hpp"

namespace posada::node {
class Node;
}
namespace posada::http {
struct Services;
}

namespace posada::test {

using SettingValues = std::map<std::string, std::string, std::less<>>;

/// A whole Posada in this process, on a new database and a free port. Its clock starts at `now` and keeps running.
class TestNode {
public:
    static constexpr const char* admin_password = "the admin's password";

    explicit TestNode(SettingValues given = {}, std::string_view now = "2032-01-15T12:00:00Z");
    ~TestNode();
    /// Returns these settings plus those that put the log in a new Kafka topic.
    static SettingValues on_kafka(SettingValues settings = {});

    void stop();
    /// Starts the node again, with the same database, log and clock.
    void start();
    /// The clock may only be moved forward.
    void set_clock(std::string_view instant);

    [[nodiscard]] std::string url() const;
    [[nodiscard]] Client anonymous() const { return {url(), ""}; }
    Client admin();
    [[nodiscard]] http::Services& services() const;
    /// A new connection, with the read models in its search path.
    [[nodiscard]] pg::Connection database() const;

    /// Changes take effect at the next `start`.
    SettingValues settings;

private:
    std::atomic<Instant::duration> clock_offset_;
    std::string admin_token_;
    std::unique_ptr<node::Node> node_;
};

/// A node shared by the tests that touch only their own data and do not change the clock.
TestNode& shared_node();

}  // namespace posada::test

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

/// A whole Posada in this process, on a new database and a free port. Its clock starts at 2032-01-15T12:00:00Z, and
/// runs.
class TestNode {
public:
    static constexpr const char* admin_password = "the admin's password";

    explicit TestNode(SettingValues given = {});
    ~TestNode();
    /// These settings, and those that put the log in a new topic.
    static SettingValues on_kafka(SettingValues settings = {});

    void stop();
    /// On the same database and log, and with the same clock.
    void start();
    /// Time only moves forward.
    void set_clock(std::string_view instant);

    [[nodiscard]] std::string url() const;
    [[nodiscard]] Client anonymous() const { return {url(), ""}; }
    Client admin();
    [[nodiscard]] http::Services& services() const;
    /// A connection of its own, which sees the read models.
    [[nodiscard]] pg::Connection database() const;

    /// Changes take effect at the next `start`.
    SettingValues settings;

private:
    std::atomic<Instant::duration> clock_offset_;
    std::string admin_token_;
    std::unique_ptr<node::Node> node_;
};

/// For tests that touch only what they make themselves, and leave the clock alone.
TestNode& shared_node();

}  // namespace posada::test

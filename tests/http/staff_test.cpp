#include <set>
#include <thread>

#include "infra/vault/recent_tokens.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("an account's address is unique and logs in, ignoring case; its password does not") {
    auto admin = shared_node().admin();
    const auto name = unique("desk");
    const Json account{{"email", name + "@Example.com"}, {"password", "a long password"}, {"role", "manager"}};
    const auto created = admin.post("/accounts", account).expect(201);
    const auto log_in = [&](const char* password) {
        return admin.post("/sessions", {{"email", name + "@EXAMPLE.COM"}, {"password", password}});
    };

    CHECK_FALSE(created.has("password"));
    CHECK(admin.post("/accounts", account.with({{"email", name + "@example.COM"}})).verdict() == "409 name_taken");
    CHECK(admin.post("/accounts", account.with({{"password", "short"}})).verdict() == "400 invalid_request password");
    CHECK(log_in("a long password").expect(201)["role"] == "manager");
    CHECK(log_in("A long password").verdict() == "401 unauthenticated");
    CHECK(admin.patch(path_of("accounts", created), {{"email", name + "@example.com"}}).verdict() == "200");
    CHECK(admin.get("/accounts", {{"pageSize", 200}}).body.contains(name));
}

TEST_CASE("a token ends at once, on every node") {
    auto admin = shared_node().admin();
    auto staff = admin.staff({{"role", "analyst"}, {"password", "a long password"}});
    const auto account = path_of("accounts", staff.get("/sessions/current").expect(200)["account"]);

    SUBCASE("on logging out") {
        CHECK(staff.remove("/sessions/current").verdict() == "204");
    }
    SUBCASE("on changing one's password") {
        const Json change{{"currentPassword", "a long password"}, {"newPassword", "another long one"}};
        CHECK(staff.call("PUT", "/accounts/me/password", change.with({{"currentPassword", "wrong"}})).verdict() ==
              "400 invalid_request currentPassword");
        CHECK(staff.call("PUT", "/accounts/me/password", change).verdict() == "204");
    }
    SUBCASE("when an admin sets the password") {
        CHECK(admin.patch(account, {{"password", "another long one"}}).verdict() == "200");
    }
    SUBCASE("when the account is deleted") {
        CHECK(admin.remove(account).verdict() == "204");
    }
    SUBCASE("when it expires") {
        shared_node().database().run(
            "UPDATE vault.sessions SET expires_at = now() WHERE token_hash = sha256($1::text::bytea)", staff.token());
        vault::RecentTokens::outlast();
    }
    CHECK(staff.get("/sessions/current").verdict() == "401 unauthenticated");
}

TEST_CASE("an API key is shown once, and works until it is revoked") {
    auto admin = shared_node().admin();
    const auto issued = admin.post("/api-keys", {{"name", "Warehouse"}, {"role", "analyst"}}).expect(201);
    const auto listed = admin.get("/api-keys", {{"pageSize", 200}}).body;
    CHECK(listed.contains(issued["id"].str()));
    CHECK_FALSE(listed.contains(issued["key"].str()));
    CHECK(admin.as(issued["key"]).get("/events").verdict() == "200");
    CHECK(admin.remove(path_of("api-keys", issued)).verdict() == "204");
    CHECK(admin.as(issued["key"]).get("/events").verdict() == "401 unauthenticated");
}

TEST_CASE("the last admin stays, even if two step down at once") {
    TestNode node;
    auto first = node.admin();
    const auto own_account = [](Client& admin) {
        return path_of("accounts", admin.get("/sessions/current").expect(200)["account"]);
    };
    CHECK(first.remove(own_account(first)).verdict() == "409 last_admin");

    auto second = first.staff({{"role", "admin"}});
    std::string theirs;
    std::jthread rival([&] { theirs = second.patch(own_account(second), {{"role", "analyst"}}).verdict(); });
    const auto ours = first.patch(own_account(first), {{"role", "analyst"}}).verdict();
    rival.join();
    CHECK(std::set{ours, theirs} == std::set<std::string>{"200", "409 last_admin"});
}

}  // namespace posada::test

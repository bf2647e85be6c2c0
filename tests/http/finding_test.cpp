#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

std::size_t mail_files_with(const TestNode& node, const std::string& text) {
    const auto folder = std::filesystem::path(node.settings.at("data")) / "mail";
    if (!std::filesystem::exists(folder)) return 0;
    return std::ranges::count_if(std::filesystem::directory_iterator(folder), [&](const auto& file) {
        return file.path().extension() == ".eml" && file.path().filename().string().starts_with(text);
    });
}

}  // namespace

TEST_CASE("staff find a guest by what a caller can tell them, until the guest is erased") {
    TestNode node(SettingValues{{"partitions", "3"}});
    auto admin = node.admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 9}})})}});
    const Json contact{{"firstName", "Łucja María"},
                       {"lastName", "Ñandú-Ørn"},
                       {"email", "Lucja@Example.com"},
                       {"phone", "+598 99 123 456"}};
    const auto made = node.anonymous().book(inn, "06-10", "06-12", {{"contact", contact}}).expect(201);
    CHECK(made["contact"] == contact);
    std::ignore =
        admin.book(inn, "06-01", "06-02", {{"contact", {{"firstName", "太郎 Mario O'Hara"}, {"lastName", "山田"}}}})
            .expect(201);
    imported(admin, "reservations", "reference,checkIn,nights,total\nAB-17,2031-01-01,1,10\n",
             {{"lodging", inn["id"].str()}});
    auto db = node.database();
    const auto indexed = [&] { return db.run("SELECT count(*) FROM vault.guest_index").one<int>(); };
    CHECK(indexed() == 0);

    const auto found = [&](const Json& text, Client caller) {
        return caller.get("/reservations", {{"q", text}}).expect(200)["items"].each("id");
    };
    for (const auto& text :
         Json::list({"orn LUC", "nan", "maria", "lucja@example.COM", "099 123 456", "123456", made["code"]}).items())
        CHECK_MESSAGE(found(text, admin) == Json::list({made["id"]}), text);
    for (const auto* text :
         {"ucja", "lucjas", "lucja mario", "lucja@example", "3456", "AB-1", "'", "%", "a:* | b", "\\"})
        CHECK_MESSAGE(found(text, admin).size() == 0, text);
    CHECK(found("mari", admin).size() == 2);
    for (const auto* text : {"山", "山田太郎", "ohara", "o’hara"}) CHECK_MESSAGE(found(text, admin).size() == 1, text);
    for (const int page : {1, 3})
        CHECK(admin.get("/reservations", {{"q", "mari"}, {"pageSize", 1}, {"page", page}}).expect(200)["total"] == 2);
    CHECK(found("ab-17", admin).size() == 1);
    CHECK(found("mari", admin.staff({{"role", "manager"}})).size() == 0);
    CHECK(admin.get("/reservations", {{"q", "mari"}, {"sort", "check_in_desc"}}).expect(200)["items"][0]["id"] ==
          made["id"]);
    CHECK(admin.get("/reservations", {{"sort", "newest"}}).expect(200)["items"].each("checkIn") ==
          Json::list({day("06-01"), day("06-10"), "2031-01-01"}));

    std::ignore =
        admin.patch(path_of("reservations", made, "/contact"), {{"lastName", "Other"}, {"phone", nullptr}}).expect(200);
    CHECK(found("nandu", admin).size() + found("123456", admin).size() == 0);
    CHECK(found("other", admin).size() == 1);
    rebuild_and_wait(admin);
    CHECK(indexed() == 3);
    std::ignore = admin.remove(path_of("reservations", made, "/contact")).expect(204);
    CHECK(indexed() == 2);
    CHECK(found("other", admin).size() + found(made["code"], admin).size() == 0);
}

TEST_CASE("only the lodging's own staff book without an e-mail address, or at their own price") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const Json nameless{{"contact", {{"firstName", "Walk"}, {"lastName", "In"}}}};
    for (auto caller :
         {shared_node().anonymous(), admin.staff({{"role", "manager"}}), admin.staff({{"role", "analyst"}})}) {
        CHECK(caller.book(inn, "06-10", "06-12", nameless).verdict() == "400 invalid_request contact.email");
        CHECK(caller.book(inn, "06-10", "06-12", {{"nightlyPrice", 1}}).verdict() == "403 forbidden");
        CHECK(caller.book(inn, "06-10", "06-12", {{"overrideRules", false}}).verdict() == "403 forbidden");
    }
    const auto made = admin.book(inn, "06-10", "06-12", nameless.with({{"nightlyPrice", 1}})).expect(201);
    CHECK(made["total"] == "2.00");
    CHECK(admin.call("POST", path_of("reservations", made, "/mail")).verdict() == "409 not_active");
}

TEST_CASE("a confirmation is sent again for staff and for a reminder, within limits, and erased with the guest") {
    TestNode node(SettingValues{{"wrong-codes-per-minute", "1"}, {"rate-burst", "6"}});
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto coming = admin.book(inn, "06-10", "06-12").expect(201);
    const auto over = admin.book(inn, "01-10", "01-15", {{"overrideRules", true}}).expect(201);
    const auto remind = [&](const char* email) {
        return node.anonymous().post("/code-reminders", {{"email", email}}).status;
    };
    const auto copies = [&](const Json& stay) {
        return admin.get(path_of("reservations", stay, "/mail")).expect(200)["items"].each("copy");
    };
    REQUIRE(eventually([&] { return copies(over).size() == 1; }));

    CHECK(admin.call("POST", path_of("reservations", coming, "/mail")).status == 202);
    CHECK(remind("nobody@example.com") == 202);
    for (int i = 0; i < 5; ++i) CHECK(remind("GUEST@example.com") == 202);
    CHECK(remind("guest@example.com") == 429);
    CHECK(copies(coming) == Json::list({3, 2, 1, 0}));
    CHECK(copies(over) == Json::list({0}));

    CHECK(eventually([&] { return mail_files_with(node, coming["id"].str()) == 4; }));
    std::ignore = admin.remove(path_of("reservations", coming, "/contact")).expect(204);
    CHECK(eventually([&] { return mail_files_with(node, coming["id"].str()) == 0; }));
}

}  // namespace posada::test

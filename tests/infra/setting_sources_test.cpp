#include "infra/setting_sources.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

std::string file_holding(std::string_view content) {
    const auto path = fresh_folder() / "file";
    write_file(path, content);
    return path;
}

Result<Settings> load_all(SettingSources sources) {
    for (const auto& setting : setting_table()) sources.wanted.emplace(setting.name);
    return load_settings(sources);
}

std::string complaint_about(const SettingSources& sources) {
    const auto loaded = load_all(sources);
    return loaded ? "none" : loaded.error().detail;
}

}  // namespace

TEST_CASE("a flag beats a variable, which beats the config file, which beats the default") {
    const auto settings =
        ok(load_all({.flags = {{"port", "1"}},
                     .variables = {{"port", "2"}, {"rate-burst", "2"}},
                     .config_file = file_holding("port = 3\nrate-burst = 3\nsession-seconds = 3\n")}));
    CHECK(settings.port == 1);
    CHECK(settings.rate_burst == 2);
    CHECK(settings.session_seconds == 3);
    CHECK(settings.importer_seconds == 300);
}

TEST_CASE("a config file may have comments, quotes, and the marks of a Windows editor") {
    const auto settings = ok(load_all(
        {.config_file = file_holding(
             "\xEF\xBB\xBF# port = 1\r\n\r\n  smtp-user=\" a \"\r\nsmtp-password = b#c=d\r\nregions = East, West")}));
    CHECK(settings.port == 8080);
    CHECK(settings.smtp_user == " a ");
    CHECK(settings.smtp_password == "b#c=d");
    CHECK(settings.regions.size() == 2);
}

TEST_CASE("every fault of a config file is named with its line") {
    const auto path = file_holding("prot = 1\nport = http\n\ndemo = true\ndemo = false\nhunter2\nport-file = x\n");
    const auto complaint = complaint_about({.config_file = path});
    CAPTURE(complaint);
    CHECK(complaint.contains(fmt::format("prot ({}, line 1) is not a setting", path)));
    CHECK(complaint.contains(fmt::format("port ({}, line 2) must be a whole number", path)));
    CHECK(complaint.contains(fmt::format("demo ({}, line 5) is given twice", path)));
    CHECK(complaint.contains(fmt::format("config ({}, line 6) must have a line like", path)));
    CHECK(complaint.contains(fmt::format("port-file ({}, line 7) is not a setting", path)));
    CHECK_FALSE(complaint.contains("hunter2"));
    CHECK(complaint_about({.config_file = fresh_folder() / "missing"}).contains("No such file"));
    CHECK(complaint_about({.config_file = fresh_folder()}).contains("Is a directory"));
}

TEST_CASE("each secret can come from a file, without its last line break") {
    const auto settings =
        ok(load_all({.flags = {{"database-url-file", file_holding("postgresql://u:p%40@db/a\n")},
                               {"replica-url-file", file_holding("host=standby")},
                               {"smtp-password-file", file_holding(" spaces stay \r\n")}},
                     .variables = {{"smtp-password", "beaten by the flag"},
                                   {"admin-password-file", file_holding("a long password\n")},
                                   {"kafka-properties-file", file_holding("sasl.username=u\nsasl.password=p\n")}},
                     .config_file = file_holding("metrics-token-file = " + file_holding("token\n"))}));
    CHECK(settings.database_url == "postgresql://u:p%40@db/a");
    CHECK(settings.replica_url == "host=standby");
    CHECK(settings.smtp_password == " spaces stay ");
    CHECK(settings.admin_password.value().text() == "a long password");
    CHECK(settings.kafka.properties == KafkaProperties{{"sasl.username", "u"}, {"sasl.password", "p"}});
    CHECK(settings.metrics_token == "token");
}

TEST_CASE("a secret's file must be there, be small, hold a sound value, and not compete with one") {
    const auto about_file = [](const std::string& path) {
        return complaint_about({.flags = {{"admin-password-file", path}}});
    };
    CHECK(about_file("missing").starts_with("--admin-password-file (POSADA_ADMIN_PASSWORD_FILE) must name a file"));
    CHECK(about_file(file_holding("\n")).contains("not empty"));
    CHECK(about_file(file_holding(std::string(max_setting_file_bytes + 1, 'x'))).contains("at most 64 KiB"));
    const auto too_short = file_holding("short");
    CHECK(about_file(too_short).starts_with(fmt::format("admin-password ({}) must", too_short)));
    CHECK(complaint_about({.flags = {{"smtp-password", "a"}, {"smtp-password-file", too_short}}}).contains("beside"));
}

TEST_CASE("a tool does not need the secrets that it has no use for") {
    const auto config = file_holding("data = here\nsmtp-password-file = missing\n");
    CHECK(ok(load_settings({.config_file = config, .wanted = {"data"}})).data == "here");
}

TEST_CASE("the usual forms of a database URL pass") {
    for (const auto* url : {"postgres://u:p@db:5432/a?sslmode=require", "postgresql:///a?host=/run/x&user=me@corp",
                            "postgresql://a:1,[::1]:2/b", "postgresql://u:p=q@db", "host=db password='a b@c/d'"}) {
        CHECK_MESSAGE(complaint_about({.flags = {{"database-url", url}}}) == "none", url);
    }
}

}  // namespace posada::test

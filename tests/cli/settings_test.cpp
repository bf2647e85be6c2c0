#include "infra/settings.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/program.hpp"

namespace posada::test {

TEST_CASE("a tool finds its database through the config file, a variable or a flag, in rising order") {
    const auto folder = fresh_folder();
    const std::string config = folder / "posada.conf";
    const std::string url_file = folder / "url";
    write_file(url_file, fresh_database() + '\n');
    write_file(config, fmt::format("database-url-file = {}\nsmtp-password-file = missing\n", url_file));
    const Variables elsewhere{{"POSADA_CONFIG", config}, {"POSADA_DATABASE_URL", "host=" + folder.string()}};

    CHECK(run_posada({"admin", "a@example.com", "--config", config}).out.contains("is now an admin"));
    CHECK(run_posada({"admin", "a@example.com"}, {{"POSADA_CONFIG", config}}).out.contains("has a new password"));
    CHECK(run_posada({"admin", "a@example.com"}, elsewhere).status == 3);
    CHECK(run_posada({"admin", "a@example.com", "--database-url-file", url_file}, elsewhere).status == 0);

    const auto server = run_posada({"serve", "--config", config});
    CHECK(server.status == 2);
    CHECK(server.err.contains(fmt::format("smtp-password-file ({}, line 2)", config)));
}

TEST_CASE("a mistake beside a secret stops the start without showing the secret") {
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {"--database-url", "postgresql://u:hunter2%zz@localhost/a"},
        {"--database-url", "postgresql://u:hunter2@[::1/a"},
        {"--database-url", "postgresql://u:hunter2/x@localhost/a"},
        {"--database-url", "postgresql://u:1/hunter2@localhost/a"},
        {"--database-url", "postgresql://u:x@hunter2@localhost/a"},
        {"--database-url", "postgresql://u:x?hunter2@localhost/a"},
        {"--database-url", "postgresql://localhost:hunter2"},
        {"--database-url", "postgresql:/u:hunter2@localhost/a"},
        {"--database-url", "password=x hunter2"},
        {"--database-url", "user= password=hunter2"},
        {"--database-url-file", "postgresql://u:hunter2@localhost/a"},
        {"--replica-url", "mysql://u:hunter2@localhost/a"},
        {"--kafka-properties", "sasl.password:hunter2"},
        {"--kafka-properties", "sasl.password=x;hunter2=y"},
        {"--kafka-properties", "security.protocol=hunter2"},
        {"--kafka-properties", "sasl.mechanism=PLAIN,sasl.password=hunter2"},
        {"--smtp-url", "u:hunter2@localhost"},
        {"--admin-password", "hunter2"},
        {"--smtp-pasword", "hunter2"}};
    for (const auto& [flag, value] : mistakes) {
        for (const auto& run :
             {run_posada({"serve", flag, value}), run_posada({"serve", fmt::format("{}={}", flag, value)})}) {
            CAPTURE(run.err);
            CHECK(run.status == 2);
            CHECK(run.err.contains(flag));
            CHECK_FALSE((run.out + run.err).contains("hunter2"));
        }
    }
}

TEST_CASE("--help and the docs offer a file for each secret, and --help shows none") {
    Variables secrets;
    for (const auto& setting : setting_table()) {
        if (setting.secret) secrets[variable_for(setting.name)] = "hunter2";
    }
    const auto help = run_posada({"serve", "--help"}, secrets).out;
    const auto page = read_file(source_path("docs/settings.md"));
    CHECK_FALSE(help.contains("hunter2"));
    for (const auto& setting : setting_table()) {
        CAPTURE(setting.name);
        CHECK(help.contains(variable_for(setting.name_of_file())) == setting.secret);
        CHECK(page.contains(fmt::format("`{}`", setting.name_of_file())) == setting.secret);
    }
}

}  // namespace posada::test

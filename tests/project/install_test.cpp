#include "cli/subcommands.hpp"
#include "domain/unicode.hpp"
#include "infra/setting_sources.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/program.hpp"

namespace posada::test {

TEST_CASE("cmake --install gives a program that serves by itself, its man page and the example importer") {
    const auto prefix = fresh_folder();
    const auto build = std::filesystem::path(POSADA_PROGRAM).parent_path();
    const auto installed = run_program({"cmake", "--install", build, "--prefix", prefix});
    REQUIRE_MESSAGE(installed.status == 0, installed.err);
    CHECK_FALSE(installed.out.contains(" /etc/"));
    CHECK(std::filesystem::exists(prefix / "share/doc/posada/docs/install.md"));

    write_file(prefix / "password", "a long password\n");
    write_file(prefix / "conf", "port = 0\nimporters = share/posada/importers\nadmin-password-file = password\n");
    const auto served = run_program({"bash", "-c", R"sh(
        cd "$0"
        bin/posada serve --config conf >out 2>&1 & server=$!
        trap 'kill $server; wait $server; status=$?; cat out; exit $status' EXIT
        until grep -qs curl out; do kill -0 $server || exit; sleep 0.05; done
        url=$(grep -om1 'http://[0-9.:]*' out | head -1)
        token=$(curl -s $url/api/v1/sessions --json '{"email": "admin@example.com", "password": "a long password"}')
        curl -s $url/api/v1/importers -H "Authorization: Bearer $(jq -r .token <<<"$token")"
        curl -s $url/staff)sh",
                                     prefix});
    CAPTURE(served.out);
    CHECK(served.status == 0);
    CHECK(served.out.contains("Reads a table or a view"));
    CHECK(served.out.contains("<html"));
    CHECK_FALSE(served.out.contains("a long password"));

    auto page = run_program({"zcat", prefix / "share/man/man1/posada.1.gz"}).out;
    std::erase_if(page, [](char c) { return c == '\\' || c == '&'; });
    for (const auto& subcommand : cli::subcommands()) {
        CHECK_MESSAGE(page.contains(".SS posada " + subcommand.name), subcommand.name);
        for (const auto& option : subcommand.options) CHECK_MESSAGE(page.contains(option.name), option.name);
    }
}

TEST_CASE("the package's config file names only settings, in its comments too") {
    const auto shipped = read_file(source_path("deploy/debian/posada.conf"));
    std::string uncommented;
    for (const auto line : split(shipped, '\n')) {
        const bool is_example = line.starts_with('#') && !line.starts_with("# ");
        uncommented.append(line.substr(is_example ? 1 : 0)).append("\n");
    }
    const auto config = fresh_folder() / "posada.conf";
    write_file(config, uncommented);
    const auto settings = ok(load_settings({.config_file = config, .wanted = {"data", "demo"}}));
    CHECK(settings.data == "/var/lib/posada");
    CHECK(settings.demo);
}

}  // namespace posada::test

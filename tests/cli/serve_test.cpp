#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

/// Starts `posada serve` with those flags and, once it is ready, runs the shell commands with its address in $url.
/// Its output comes last.
Finished while_serving(const std::filesystem::path& data, const std::string& flags, const std::string& commands) {
    const auto script = fmt::format(R"(
        "$0" serve --data "$1" --port 0 {} >"$1/out" & server=$!
        trap 'kill $server; wait $server; status=$?; cat "$1/out"; exit $status' EXIT
        until grep -qs curl "$1/out"; do kill -0 $server || exit; sleep 0.05; done
        url=$(grep -om1 'http://[0-9.:]*' "$1/out" | head -1)
        {})",
                                    flags, commands);
    std::filesystem::remove(data / "out");
    return run_program({"bash", "-c", script, POSADA_PROGRAM, data});
}

/// The README's shell blocks that call the server.
std::string readme_curl_lines() {
    const auto readme = read_file(source_path("README.md"));
    std::string lines;
    for (auto start = readme.find("```sh\n"); start != std::string::npos; start = readme.find("```sh\n", start + 1)) {
        const auto block = readme.substr(start + 6, readme.find("\n```", start) - start - 5);
        if (block.contains("curl")) lines += block;
    }
    const std::string_view usual = "http://127.0.0.1:8080";
    for (auto at = lines.find(usual); at != std::string::npos; at = lines.find(usual))
        lines.replace(at, usual.size(), "$url");
    return lines;
}

}  // namespace

TEST_CASE("a first start prints a password once and a curl line that works, and the README's lines book a stay") {
    const auto data = fresh_folder();
    const auto first =
        while_serving(data, "--demo true", "eval \"$(grep curl \"$1/out\")\" -s | jq .total\n" + readme_curl_lines());
    CAPTURE(first.err);
    CHECK(first.status == 0);
    CHECK(first.out.starts_with("10\n"));
    CHECK(first.out.contains(R"("status": "created")"));
    CHECK(first.out.contains("with the password "));

    const auto second = while_serving(data, "--demo true", "curl -s $url/api/v1/lodgings | jq .total");
    CHECK(second.out.starts_with("10\nPosada is ready"));
    CHECK_FALSE(std::filesystem::exists(data / "postgres/postmaster.pid"));
}

TEST_CASE("a wrong setting or an unreachable database stops the start, and says so") {
    const auto wrong = run_posada({"serve"}, {{"POSADA_PORT", "http"}});
    CHECK(wrong.status == 2);
    CHECK(wrong.err.contains("POSADA_PORT"));
    const auto unreachable =
        run_posada({"serve", "--database-url", "postgresql:///posada?host=" + fresh_folder().string()});
    CHECK(unreachable.status == 3);
    CHECK(unreachable.err.contains("PostgreSQL"));
}

TEST_CASE("posada admin creates an admin, and resets a password") {
    TestNode node;
    auto before = node.admin();
    const Variables server{{"POSADA_DATABASE_URL", node.settings.at("database-url")}};
    const auto role_of = [&](const char* email, const std::string& password) {
        return node.anonymous().post("/sessions", {{"email", email}, {"password", password}}).expect(201)["role"];
    };

    const auto created = run_posada({"admin", "second@example.com"}, server).out;
    CHECK(role_of("second@example.com", created.substr(created.rfind(' ') + 1, 20)) == "admin");
    CHECK(run_posada({"admin", "ADMIN@example.com", "--password-stdin"}, server, "short\n").status == 2);
    CHECK(run_posada({"admin", "ADMIN@example.com", "--password-stdin"}, server, "typed at the shell\n").status == 0);
    CHECK(role_of("admin@example.com", "typed at the shell") == "admin");
    CHECK(before.get("/accounts").verdict() == "401 unauthenticated");
}

}  // namespace posada::test

#include "domain/unicode.hpp"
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
        url=$(grep -om1 'https\?://[0-9.:]*' "$1/out" | head -1)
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

TEST_CASE("with a certificate it serves HTTPS only, and its JSON log has the request id that the event has") {
    const auto data = fresh_folder();
    const auto pem = (data / "tls.pem").string();
    REQUIRE(run_program({"openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=Posada", "-addext",
                         "subjectAltName=IP:127.0.0.1", "-keyout", pem, "-out", pem})
                .status == 0);
    const auto served = while_serving(
        data,
        fmt::format("--tls-certificate {} --log-format json --log-level debug --admin-password 'not for the log'", pem),
        R"sh(export CURL_CA_BUNDLE=$1/tls.pem
        curl -s "${url/https/http}/healthz" && echo "plain HTTP was answered"
        token=$(curl -s "$url/api/v1/sessions" --json '{"email": "admin@example.com", "password": "not for the log"}' | jq -r .token)
        api() { curl -s -H "Authorization: Bearer $token" "$url/api/v1/$@"; }
        api categories --json '{"name": "Beaches"}' -o /dev/null -w '%header{x-request-id} '
        api 'events?type=category' | jq -r '.items[0].requestid')sh");
    const auto id = served.out.substr(0, 16);
    CHECK_MESSAGE(served.out.starts_with(fmt::format("{0} {0}\nPosada is ready at https://", id)), served.out);

    std::vector<Json> about_it;
    for (const auto line : split(trim(served.err), '\n')) {
        if (const auto entry = Json::parse(line); line.contains(id)) about_it.push_back(entry);
    }
    CHECK(Json::list(about_it).each("route") == Json::list({"/api/v1/categories"}));
    CHECK_FALSE(served.err.contains("not for the log"));

    write_file(pem, "no certificate");
    CHECK(run_posada({"serve", "--data", data, "--port", "0", "--tls-certificate", pem})
              .err.contains("POSADA_TLS_CERTIFICATE"));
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

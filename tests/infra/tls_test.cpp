#include <unistd.h>

#include "infra/postgres/private_cluster.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"
#include "tests/support/web_receiver.hpp"

namespace posada::test {
namespace {

/// Makes NAME.crt, self-signed for 127.0.0.1, and NAME.key.
std::vector<std::string> certificate_command(const std::string& name) {
    return {"openssl",
            "req",
            "-x509",
            "-newkey",
            "ec",
            "-pkeyopt",
            "ec_paramgen_curve:P-256",
            "-nodes",
            "-subj",
            "/CN=posada",
            "-addext",
            "subjectAltName=IP:127.0.0.1",
            "-keyout",
            name + ".key",
            "-out",
            name + ".crt"};
}

std::string strangers_certificate() {
    const std::string name = fresh_folder() / "stranger";
    REQUIRE(run_program(certificate_command(name)).status == 0);
    return name + ".crt";
}

/// A PostgreSQL on loopback that takes nothing but TLS.
class TlsCluster {
public:
    TlsCluster() {
        ok(pg::PrivateCluster::start(folder_.parent_path()));
        write_file(folder_ / "pg_hba.conf", "hostssl all all 127.0.0.1/32 trust\n");
        REQUIRE(as_owner(certificate_command(folder_ / "server")).status == 0);
        const auto options =
            fmt::format("-c ssl=on -c listen_addresses=127.0.0.1 -c unix_socket_directories= -p {}", port_);
        REQUIRE(control({"start", "-l", folder_ / "log", "-o", options}).status == 0);
    }
    TlsCluster(const TlsCluster&) = delete;
    TlsCluster& operator=(const TlsCluster&) = delete;
    ~TlsCluster() { control({"stop", "-m", "immediate"}); }

    [[nodiscard]] std::string certificate() const { return folder_ / "server.crt"; }
    [[nodiscard]] std::string url(std::string_view trusted) const {
        return fmt::format("postgresql://posada@127.0.0.1:{}/postgres?sslmode=verify-full&sslrootcert={}", port_,
                           trusted);
    }

private:
    static Finished as_owner(std::vector<std::string> command) {
        if (::geteuid() == 0) {
            command.insert(command.begin(), {"setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"});
        }
        return run_program(command);
    }

    Finished control(std::vector<std::string> arguments) {
        const auto version = std::stoi(read_file(folder_ / "PG_VERSION"));
        arguments.insert(arguments.begin(), {fmt::format("/usr/lib/postgresql/{}/bin/pg_ctl", version), "-D", folder_});
        return as_owner(arguments);
    }

    std::filesystem::path folder_ = fresh_folder() / "postgres";
    /// One that was free a moment ago.
    int port_ = WebReceiver().port();
};

void check_books(SettingValues settings) {
    TestNode node(std::move(settings));
    const auto made = node.admin().book(node.admin().lodging(), "06-10", "06-12").expect(201);
    CHECK(node.anonymous().as(made["code"]).get("/reservations/mine").expect(200) == made);
}

void check_distrusts(const SettingValues& settings) {
    CHECK_THROWS_WITH(TestNode{settings}, doctest::Contains("certificate verify failed"));
}

}  // namespace

TEST_CASE("a node books over TLS to Kafka, and refuses a broker that its CA did not sign") {
    const auto topic = fresh_tls_topic();
    const auto trusting = [&](const std::string& certificate) {
        return SettingValues{{"kafka-brokers", topic.brokers},
                             {"kafka-topic", topic.topic},
                             {"kafka-properties", "security.protocol=ssl;ssl.ca.location=" + certificate}};
    };
    check_distrusts(trusting(strangers_certificate()));
    check_books(trusting(topic.properties.at("ssl.ca.location")));
}

TEST_CASE("a node books over TLS to PostgreSQL, and refuses a server that its CA did not sign") {
    TlsCluster cluster;
    check_distrusts({{"database-url", cluster.url(strangers_certificate())}});
    check_books({{"database-url", cluster.url(cluster.certificate())}});
}

}  // namespace posada::test

#include "infra/postgres/private_cluster.hpp"

#include <csignal>
#include <fstream>
#include <future>

#include "infra/postgres/pool.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

pid_t postmaster_in(const std::filesystem::path& data) {
    pid_t postmaster = 0;
    std::ifstream(data / "postgres/postmaster.pid") >> postmaster;
    REQUIRE(postmaster > 0);
    return postmaster;
}

bool has_kept_its_row(const pg::PrivateCluster& cluster) {
    try {
        return pg::Connection(cluster.url()).run("SELECT n FROM kept").one<int>() == 7;
    } catch (const pg::Error&) {
        return false;
    }
}

}  // namespace

TEST_CASE("a private cluster outlives the thread that started it, comes back when killed, and stops even if stuck") {
    const auto data = fresh_folder();
    auto cluster = ok(std::async(std::launch::async, [&] { return pg::PrivateCluster::start(data); }).get());
    const auto first = postmaster_in(data);
    pg::Connection(cluster->url()).script("CREATE TABLE kept AS SELECT 7 AS n");
    CHECK(postmaster_in(data) == first);

    for (const int signal : {SIGKILL, SIGINT, SIGTERM}) {
        const pg::Connection held_open(cluster->url());
        const auto ended = postmaster_in(data);
        ::kill(ended, signal);
        REQUIRE(eventually([&] { return ::kill(ended, 0) != 0 && has_kept_its_row(*cluster); }));
    }

    const auto stuck = postmaster_in(data);
    ::kill(stuck, SIGSTOP);
    cluster.reset();
    CHECK(::kill(stuck, 0) != 0);
    CHECK(has_kept_its_row(*ok(pg::PrivateCluster::start(data))));
}

TEST_CASE("a private cluster that cannot start says where its log is") {
    const auto data = fresh_folder();
    ok(pg::PrivateCluster::start(data));
    write_file(data / "postgres/postgresql.conf", "nonsense");
    CHECK(pg::PrivateCluster::start(data).error().detail.contains("postgres.log"));
}

}  // namespace posada::test

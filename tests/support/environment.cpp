#include "tests/support/environment.hpp"

#include <unistd.h>

#include <fstream>
#include <sstream>
#include <thread>

#include "infra/crypto.hpp"
#include "infra/postgres/connection.hpp"
#include "infra/postgres/private_cluster.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

std::string unique_name() {
    return "test_" + crypto::to_hex(crypto::random_bytes(6));
}

std::vector<std::shared_ptr<void>>& kept() {
    static std::vector<std::shared_ptr<void>> all;
    return all;
}

const std::filesystem::path& scratch() {
    static const auto folder = std::filesystem::temp_directory_path() / ("posada_" + unique_name());
    return folder;
}

std::string broker_variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    if (value == nullptr) throw std::runtime_error(name + " is not set; scripts/test starts a broker and sets it");
    return value;
}

}  // namespace

std::string fresh_database() {
    static const auto* cluster = [] {
        const std::shared_ptr started = ok(pg::PrivateCluster::start(fresh_folder()));
        keep_until_the_end(started);
        return started.get();
    }();
    const auto name = unique_name();
    pg::Connection(cluster->url()).script("CREATE DATABASE " + name);
    // The URL names one of this process's descriptors, and programs that a test starts must reach it too.
    auto url = cluster->url(name);
    return url.replace(url.find("self"), 4, std::to_string(::getpid()));
}

KafkaTarget fresh_topic() {
    return {.brokers = broker_variable("POSADA_TEST_KAFKA"), .topic = unique_name()};
}

KafkaTarget fresh_tls_topic() {
    KafkaTarget target{.brokers = broker_variable("POSADA_TEST_KAFKA_TLS"), .topic = unique_name()};
    target.properties = {{"security.protocol", "ssl"}, {"ssl.ca.location", broker_variable("POSADA_TEST_KAFKA_CA")}};
    return target;
}

std::filesystem::path fresh_folder() {
    auto folder = scratch() / unique_name();
    std::filesystem::create_directories(folder);
    return folder;
}

std::filesystem::path source_path(std::string_view relative) {
    return std::filesystem::path(POSADA_SOURCE_DIR) / relative;
}

std::string read_file(const std::filesystem::path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

void write_file(const std::filesystem::path& path, std::string_view content) {
    std::ofstream(path, std::ios::binary) << content;
}

bool eventually(const std::function<bool()>& happened) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!happened()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

void keep_until_the_end(std::shared_ptr<void> shared) {
    kept().push_back(std::move(shared));
}

void tear_down() {
    while (!kept().empty()) kept().pop_back();
    std::filesystem::remove_all(scratch());
}

}  // namespace posada::test

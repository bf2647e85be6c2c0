#pragma once

#include <filesystem>

#include "infra/log/kafka_log.hpp"

// The real services that tests run against. A test that cannot reach one fails.
namespace posada::test {

/// The URL of a new, empty database, in a cluster that this run starts.
std::string fresh_database();
/// A topic that does not exist yet, on the broker in POSADA_TEST_KAFKA.
KafkaTarget fresh_topic();
/// Like `fresh_topic`, but on the TLS port in POSADA_TEST_KAFKA_TLS, trusting the certificate in POSADA_TEST_KAFKA_CA.
KafkaTarget fresh_tls_topic();
std::filesystem::path fresh_folder();

/// A path below the checkout's root.
std::filesystem::path source_path(std::string_view relative);
std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view content);

/// Waits for a condition that another thread or process brings about. Returns false after a timeout of 30 seconds.
bool eventually(const std::function<bool()>& happened);

/// Keeps something that several tests share until the run ends.
void keep_until_the_end(std::shared_ptr<void> shared);
void tear_down();

}  // namespace posada::test

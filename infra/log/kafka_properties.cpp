#include "infra/log/kafka_properties.hpp"

#include <fmt/format.h>
#include <librdkafka/rdkafka.h>

#include <array>
#include <memory>

namespace posada {
namespace {

/// Whether the name is safe to quote in an error. If a password contains a semicolon, the rest of the password is
/// parsed as a name.
bool looks_like_property(std::string_view name) {
    return name.contains('.') && name.find_first_not_of("abcdefghijklmnopqrstuvwxyz._") == std::string_view::npos;
}

/// Whether a secret has ended up in another property's value, as happens if commas or spaces separate the pairs.
bool swallows_a_secret(std::string_view name, std::string_view value) {
    const bool is_secret = name.ends_with("password") || name.ends_with("secret") || name.ends_with(".config");
    return !is_secret && (value.contains("password=") || value.contains("secret="));
}

}  // namespace

Parsed<void> check_kafka_properties(const KafkaProperties& properties) {
    const std::unique_ptr<rd_kafka_conf_t, decltype(&rd_kafka_conf_destroy)> trial(rd_kafka_conf_new(),
                                                                                   rd_kafka_conf_destroy);
    for (const auto& [name, value] : properties) {
        std::array<char, 512> reason{};
        const auto outcome = rd_kafka_conf_set(trial.get(), name.c_str(), value.c_str(), reason.data(), reason.size());
        if (outcome == RD_KAFKA_CONF_UNKNOWN) {
            return must(fmt::format("name only properties that librdkafka knows, which {} is not",
                                    looks_like_property(name) ? name : "one"));
        }
        if (swallows_a_secret(name, value)) return must(fmt::format("have a semicolon after the value of {}", name));
        if (outcome != RD_KAFKA_CONF_OK) return must(fmt::format("give {} a value that librdkafka takes", name));
    }
    return {};
}

}  // namespace posada

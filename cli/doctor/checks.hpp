#pragma once

#include "infra/postgres/connection.hpp"
#include "infra/settings.hpp"

// What `posada doctor` looks at. Nothing here changes anything.
namespace posada::cli {

/// From best to worst.
BOOST_DEFINE_FIXED_ENUM_CLASS(Health, std::uint8_t, ok, warning, fault, unreachable)

struct Finding {
    /// Stable, for programs.
    std::string check;
    Health status = Health::ok;
    std::string detail;
    /// What to do about it, unless it is ok.
    std::optional<std::string> remedy;
};
BOOST_DESCRIBE_STRUCT(Finding, (), (check, status, detail, remedy))

struct Findings {
    std::vector<Finding> checks;

    /// Notes what was found. `otherwise` and `remedy` count only if it is not `fine`.
    void add(std::string check, bool fine, std::string detail, Health otherwise = Health::fault,
             std::string remedy = "") {
        checks.push_back(
            {.check = std::move(check), .status = fine ? Health::ok : otherwise, .detail = std::move(detail)});
        if (!fine) checks.back().remedy = std::move(remedy);
    }
};
BOOST_DESCRIBE_STRUCT(Findings, (), (checks))

void check_database(pg::Connection& db, const Settings& settings, Findings& found);
void check_migrations(pg::Connection& db, Findings& found);
/// `primary` is null if it cannot be reached.
void check_replica(pg::Connection* primary, const Settings& settings, Findings& found);

/// Returns the topic's partitions: 0 if it is missing, and nothing if Kafka cannot be reached.
std::optional<int> check_kafka(const KafkaTarget& kafka, Findings& found);
/// Whether the log is the one that the vault knows, and whole. `topic_partitions` is what `check_kafka` returned.
void check_log(pg::Connection& db, const Settings& settings, std::optional<int> topic_partitions, Findings& found);

}  // namespace posada::cli

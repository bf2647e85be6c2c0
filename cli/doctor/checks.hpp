#pragma once

#include "infra/postgres/connection.hpp"
#include "infra/settings.hpp"

// The checks of `posada doctor`. None of them changes anything.
namespace posada::cli {

/// These are in order from best to worst.
BOOST_DEFINE_FIXED_ENUM_CLASS(Health, std::uint8_t, ok, warning, fault, unreachable)

struct Finding {
    /// A stable name, for programs.
    std::string check;
    Health status = Health::ok;
    std::string detail;
    /// How to fix it. It is empty if the status is ok.
    std::optional<std::string> remedy;
};
BOOST_DESCRIBE_STRUCT(Finding, (), (check, status, detail, remedy))

struct Findings {
    std::vector<Finding> checks;

    /// Adds a finding. `otherwise` and `remedy` are used only if `fine` is false.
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

/// Returns the topic's number of partitions: 0 if the topic is missing, and nothing if Kafka cannot be reached.
std::optional<int> check_kafka(const KafkaTarget& kafka, Findings& found);
/// Checks that the log is the one that the vault names, and is complete. `topic_partitions` is from `check_kafka`.
void check_log(pg::Connection& db, const Settings& settings, std::optional<int> topic_partitions, Findings& found);

/// Asks the mail server whether it would take a mail to that address, or else to the sender's own. Nothing is sent.
void check_mail(const Settings& settings, const std::optional<Email>& recipient, Findings& found);

}  // namespace posada::cli

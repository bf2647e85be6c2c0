#include <algorithm>

#include "cli/doctor/checks.hpp"
#include "cli/server_options.hpp"
#include "cli/subcommands.hpp"

namespace posada::cli {
namespace {

/// Runs a check, and reports a database error as a finding so that the other checks still run.
void attempt_check(const char* name, Findings& found, const std::function<void()>& check) {
    try {
        check();
    } catch (const pg::Error& error) {
        found.add(name, false, error.what(), Health::fault, "Mend the database, and run this again.");
    }
}

Findings examine_storage(const Settings& settings) {
    Findings found;
    std::unique_ptr<pg::Connection> db;
    try {
        db = std::make_unique<pg::Connection>(settings.database_url, "SET statement_timeout = '5s'");
    } catch (const pg::Error& error) {
        found.add("database", false, error.what(), Health::unreachable, "Start PostgreSQL, or correct --database-url.");
    }
    if (db) attempt_check("database", found, [&] { check_database(*db, settings, found); });
    if (db) attempt_check("vault_migrations", found, [&] { check_migrations(*db, found); });
    if (!settings.replica_url.empty()) check_replica(db.get(), settings, found);
    const auto partitions = settings.kafka.brokers.empty() ? std::nullopt : check_kafka(settings.kafka, found);
    if (db) attempt_check("log", found, [&] { check_log(*db, settings, partitions, found); });
    return found;
}

Result<int> run_doctor(const Arguments& arguments) {
    std::optional<Email> recipient;
    if (const auto text = arguments.value("mail-to")) {
        const auto address = Email::parse(*text);
        if (!address) return invalid("--mail-to", address.error());
        recipient = *address;
    }
    const auto storage = TRY(attach_storage(arguments));
    auto found = examine_storage(storage.settings);
    check_mail(storage.settings, recipient, found);
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(found));
    } else {
        for (const auto& each : found.checks) {
            fmt::print("{:<13}{:<20}{}\n", to_text(each.status), each.check, each.detail);
            if (each.remedy) fmt::print("{:<33}{}\n", "", *each.remedy);
        }
    }
    const auto worst = std::ranges::max(found.checks, {}, &Finding::status).status;
    if (worst == Health::unreachable) return exit_status::unavailable;
    return worst == Health::fault ? exit_status::refused : exit_status::ok;
}

}  // namespace

void add_doctor(Subcommands& all) {
    // Accept every setting, so that `doctor` can be given the same arguments as `serve`.
    auto options = setting_options();
    options.push_back({.name = "mail-to", .help = "Ask the mail server whether it would take a mail to this address"});
    options.push_back({.name = "json", .help = "Print JSON, for programs", .kind = Option::Kind::flag});
    all.push_back(
        {.name = "doctor",
         .help = "Check the database, the broker, the topic, the migrations and mail, and say how to mend each",
         .options = std::move(options),
         .run = run_doctor});
}

}  // namespace posada::cli

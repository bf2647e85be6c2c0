#include "cli/history/log_tool.hpp"
#include "cli/log/copy.hpp"
#include "cli/subcommands.hpp"

namespace posada::cli {
namespace {

/// Returns the path in `file:PATH`, or an empty path for `kafka` and `embedded`.
Result<std::filesystem::path> file_named_by(std::string_view option, std::string_view place) {
    constexpr std::string_view prefix = "file:";
    if (place == "kafka" || place == "embedded") return {};
    if (place.starts_with(prefix) && place != prefix) return place.substr(prefix.size());
    return invalid(option, "must be file:PATH, kafka or embedded");
}

Result<> check_copy_options(const Arguments& arguments) {
    const auto to = arguments.value("to").value_or("");
    const bool to_file = !TRY(file_named_by("--to", to)).empty();
    const bool from_file = !TRY(file_named_by("--from", arguments.value("from").value_or("kafka"))).empty();
    if (to_file && from_file) return invalid("--to", "must be kafka or embedded when --from is a file");
    for (const auto& [name, values] : arguments) {
        const auto option = "--" + name;
        if (name.starts_with("to-kafka-") && to != "kafka") return invalid(option, "needs --to kafka");
        if (name == "without-vault" && !from_file) return invalid(option, "needs --from file:PATH");
        if ((name == "to-partitions" || name == "accept-loss") && to_file) {
            return invalid(option, "needs --to kafka or --to embedded");
        }
    }
    return {};
}

Result<MovePlan> move_plan(const Arguments& arguments) {
    MovePlan plan{.accept_loss = arguments.contains("accept-loss"),
                  .without_vault = arguments.contains("without-vault")};
    plan.from_file = TRY(file_named_by("--from", arguments.value("from").value_or("kafka")));
    if (const auto given = arguments.value("to-partitions")) {
        plan.partitions = parse_integer<int>(*given).value_or(0);
        if (plan.partitions < 1 || plan.partitions > max_partitions) {
            return invalid("--to-partitions", fmt::format("must be a whole number from 1 to {}", max_partitions));
        }
    }
    if (arguments.value("to") != "kafka") return plan;
    std::map<std::string, std::string, std::less<>> given;
    for (const std::string name : {"kafka-brokers", "kafka-topic", "kafka-properties", "kafka-replicas"}) {
        if (const auto value = arguments.value(arguments.contains("to-" + name) ? "to-" + name : name)) {
            given[name] = *value;
        }
    }
    plan.to = TRY(make_settings(given)).kafka;
    if (plan.to.brokers.empty()) return invalid("--to-kafka-brokers", "must say where Kafka is");
    return plan;
}

/// `--from kafka` and `--from embedded` only confirm what the vault says. Once a move is done the vault names the
/// target instead, which is accepted too.
Result<> check_stated_source(const Arguments& arguments, const Settings& settings) {
    const auto from = arguments.value("from");
    if (from != "kafka" && from != "embedded") return {};
    pg::Connection db(settings.database_url);
    const auto known = KnownLog::load(db);
    const auto* kind = known.topic() ? "kafka" : "embedded";
    if (known.name.empty() || from == kind || arguments.value("to") == kind) return {};
    return invalid("--from", fmt::format("must be {}: this database's events are in {}", kind, known.name));
}

void print_copy_report(const CopyReport& report, const KafkaTarget& kafka) {
    fmt::print("Copied {} events from {} to {}, which now holds {} in {} partition{}, verified.\n", report.copied,
               report.from, report.to, report.events, report.partitions, report.partitions == 1 ? "" : "s");
    if (!report.moved) return;
    fmt::print("That is now this database's log. Start Posada {}; it fills its read models again.\n",
               kafka.brokers.empty()
                   ? "without --kafka-brokers"
                   : fmt::format("with --kafka-brokers {} --kafka-topic {}", kafka.brokers, kafka.topic));
}

Result<int> run_log_copy(const Arguments& arguments) {
    TRY(check_copy_options(arguments));
    const auto file = TRY(file_named_by("--to", arguments.value("to").value_or("")));
    const auto plan = TRY(move_plan(arguments));
    const auto storage = TRY(attach_storage(arguments));
    TRY(check_stated_source(arguments, storage.settings));
    const auto report = TRY(file.empty() ? move_log(storage.settings, plan) : back_up_log(storage.settings, file));
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(report));
    } else if (file.empty() && !report.moved) {
        fmt::print("Nothing to do: {} is this database's log already, with {} events.\n", report.to, report.events);
    } else {
        print_copy_report(report, plan.to);
    }
    return exit_status::ok;
}

}  // namespace

void add_log_commands(Subcommands& all) {
    all.push_back({.name = "log", .help = "Back up, restore and move the event log"});
    all.push_back(
        {.name = "log copy",
         .help = "Copy the log to a file as a backup; or, with the servers stopped, move or restore it to Kafka or the "
                 "database. Run it again to resume",
         .options = log_tool_options(
             {{.name = "to", .help = "file:PATH, kafka or embedded", .required = true},
              {.name = "from", .help = "file:PATH, kafka or embedded (default: the database's own log)"},
              {.name = "to-kafka-brokers", .help = "The target's brokers (default: --kafka-brokers)"},
              {.name = "to-kafka-topic", .help = "The target's topic, a new one (default: --kafka-topic)"},
              {.name = "to-kafka-properties",
               .help = "The target's librdkafka properties (default: --kafka-properties)"},
              {.name = "to-partitions", .help = "The target's partitions (default: as many as the source has)"},
              {.name = "accept-loss",
               .help = "Go on although the source lacks events that this database has seen",
               .kind = Option::Kind::flag},
              {.name = "without-vault",
               .help = "Restore a file whose vault is lost, and with it the codes, contacts and logins",
               .kind = Option::Kind::flag}}),
         .run = run_log_copy});
}

}  // namespace posada::cli

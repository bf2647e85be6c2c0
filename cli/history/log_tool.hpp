#pragma once

#include "cli/server_options.hpp"
#include "events/event_log.hpp"

// Helpers for the subcommands that read the log directly, whether or not a server is running.
namespace posada::cli {

struct AttachedLog {
    Storage storage;
    std::unique_ptr<EventLog> log;

    static Result<AttachedLog> open(const Arguments& arguments);
    [[nodiscard]] const std::string& database_url() const { return storage.settings.database_url; }
};

/// The options that locate the log, the subcommand's own options, and `--json`.
std::vector<Option> log_tool_options(std::vector<Option> own);

/// The option's value as a T, if it was given.
template <Textual T>
Result<std::optional<T>> parsed_option(const Arguments& arguments, std::string_view name) {
    const auto given = arguments.value(name);
    if (!given) return std::nullopt;
    auto parsed = from_text<T>(*given);
    if (!parsed) return invalid(fmt::format("--{}", name), parsed.error());
    return *std::move(parsed);
}

}  // namespace posada::cli

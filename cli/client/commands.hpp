#pragma once

#include "cli/api_client.hpp"
#include "cli/subcommands.hpp"

// The subcommands that a traveller or a member of staff runs against a server, and what they share.
namespace posada::cli::client {

Subcommand login_command();
Subcommand search_command();
Subcommand book_command();
Subcommand reservation_command();
Subcommand cancel_command();
Subcommands desk_commands();
Subcommands report_commands();
Subcommand forecast_command();

/// A subcommand's output, both as JSON and as text.
struct Shown {
    json::Value for_programs;
    std::string for_people;
};

/// Makes a `run` function that prints the output in the requested form. In errors, it replaces field names with the
/// names of the options.
std::function<Result<int>(const Arguments&)> showing(std::function<Result<Shown>(const Arguments&)> work);

/// Returns those of `options` that were given, under their API names: `check-in` becomes `checkIn`.
Query query_of(const Arguments& arguments, std::initializer_list<std::string_view> options);

/// Fetches every page of a list, and returns the items as one page.
Result<json::Value> whole_list(ApiClient& api, std::string_view path, const Query& query);

/// Returns the server's CSV unchanged, except that control characters are replaced if the output is a terminal.
Result<std::string> report_as_csv(ApiClient& api, std::string_view path, Query query);

}  // namespace posada::cli::client

#pragma once

#include "cli/api_client.hpp"
#include "cli/subcommands.hpp"

// The subcommands that a traveller or a member of staff runs against a server, and what they share.
namespace posada::cli::client {

Subcommand login_command();
Subcommand search_command();
Subcommand book_command();
Subcommand reservation_command();
Subcommands report_commands();

/// What a subcommand has to show, in both forms.
struct Shown {
    json::Value for_programs;
    std::string for_people;
};

/// Makes a `run` that prints the form that was asked for, and that names faulty fields by their options.
std::function<Result<int>(const Arguments&)> showing(std::function<Result<Shown>(const Arguments&)> work);

/// Those of the options that were given, by their names in the API: `check-in` is `checkIn`.
Query query_of(const Arguments& arguments, std::initializer_list<std::string_view> options);

/// A list with the items of all its pages.
Result<json::Value> whole_list(ApiClient& api, std::string_view path, const Query& query);

}  // namespace posada::cli::client

#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "domain/problem.hpp"

namespace posada::cli {

namespace exit_status {
constexpr int ok = 0;
/// The server or a business rule refused the request.
constexpr int refused = 1;
/// The command line or its input is wrong.
constexpr int usage = 2;
/// Something that the command needs cannot be reached.
constexpr int unavailable = 3;
}  // namespace exit_status

struct Option {
    enum class Kind : std::uint8_t { value, repeated, flag, positional };

    /// The name, without the leading dashes.
    std::string name;
    std::string help;
    Kind kind = Kind::value;
    bool required = false;
    /// The environment variable to use if the option is not given.
    std::string variable;
};

/// The options that were given, by name.
struct Arguments : std::map<std::string, std::vector<std::string>, std::less<>> {
    /// The options whose value came from an environment variable.
    std::set<std::string, std::less<>> from_variables;
    /// Every option that the subcommand has, given or not.
    std::set<std::string, std::less<>> offered;

    [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
    [[nodiscard]] std::vector<std::string> values(std::string_view name) const;
};

struct Subcommand {
    /// One word, or two for a member of a group, such as `import lodgings`. A group's own entry has no `run`.
    std::string name;
    std::string help;
    std::vector<Option> options;
    /// Returns the exit status. A Problem is printed, and its code decides the status.
    std::function<Result<int>(const Arguments&)> run;
};

constexpr std::string_view exit_status_help =
    "0 done, 1 refused, 2 wrong usage or input, 3 something cannot be reached.";

/// The subcommand or group that the words begin with, or null.
const Subcommand* subcommand_in(std::span<const Subcommand> subcommands, std::span<const std::string> words);
/// What may follow it: a subcommand's options, a group's members, or after null the first words.
std::vector<std::string> words_after(std::span<const Subcommand> subcommands, const Subcommand* subcommand);

/// Parses the command line and runs the subcommand that it names. Only command_line.cpp includes CLI11.
int run(std::span<const Subcommand> subcommands, std::vector<std::string> words);

}  // namespace posada::cli

#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <algorithm>

#include "cli/suggestions.hpp"
#include "domain/unicode.hpp"

namespace posada::cli {
namespace {

CLI::Option* declare(CLI::App& app, const Option& option) {
    if (option.kind == Option::Kind::flag) return app.add_flag("--" + option.name, option.help);
    auto* declared = app.add_option(option.kind == Option::Kind::positional ? option.name : "--" + option.name);
    declared->description(option.help)->type_name(option.kind == Option::Kind::positional ? "" : "VALUE")->expected(1);
    if (option.kind == Option::Kind::repeated) declared->take_all();
    if (!option.variable.empty()) declared->envname(option.variable);
    return declared->required(option.required);
}

Arguments arguments_of(const CLI::App& command, const std::map<std::string, const CLI::Option*>& declared) {
    Arguments arguments;
    const auto& typed = command.parse_order();
    for (const auto& [name, option] : declared) {
        arguments.offered.insert(name);
        if (option->count() == 0) continue;
        arguments[name] = option->results();
        if (std::ranges::find(typed, option) == typed.end()) arguments.from_variables.insert(name);
    }
    return arguments;
}

/// Describes unexpected arguments. It quotes no value, because the word after a misspelt option may be a password.
std::string describe_extras(const std::vector<std::string>& words, const std::vector<std::string>& options) {
    const auto option = std::ranges::find_if(words, [](const std::string& word) {
        return word.starts_with("--") || (word.size() == 2 && word.starts_with('-'));
    });
    if (option == words.end()) return "there are more arguments than expected; put quotes around a value with spaces";
    const auto name = option->substr(0, option->find_first_of("= "));
    return fmt::format("{} is not an option of this command.{}", name, did_you_mean(name, options));
}

/// Says what is wrong with words that name no subcommand. `group` is as far as they get.
std::string describe_missing_command(std::span<const Subcommand> subcommands, const Subcommand* group,
                                     const std::vector<std::string>& words) {
    const auto choices = words_after(subcommands, group);
    const std::size_t place = group != nullptr ? 1 : 0;
    auto all = fmt::format("{} takes one of: {}.", group != nullptr ? group->name : "posada", fmt::join(choices, ", "));
    if (place == words.size() || words[place].starts_with('-')) return all;
    const auto hint = did_you_mean(words[place], choices);
    return fmt::format("there is no command {}.{}", quotable(words[place]), hint.empty() ? ' ' + all : hint);
}

int usage_error(std::string_view message) {
    fmt::print(stderr, "posada: {}\nRun with --help for more information.\n", message);
    return exit_status::usage;
}

int exit_status_of(Code code) {
    if (code == Code::invalid_request) return exit_status::usage;
    return is_retryable(code) ? exit_status::unavailable : exit_status::refused;
}

int run_one(const Subcommand& subcommand, const Arguments& arguments) {
    Result<int> outcome;
    try {
        outcome = subcommand.run(arguments);
    } catch (const std::exception& error) {
        outcome = refuse(Code::unavailable, error.what());
    }
    if (outcome) return *outcome;
    fmt::print(stderr, "posada: {}\n", outcome.error().detail);
    return exit_status_of(outcome.error().code);
}

}  // namespace

std::optional<std::string> Arguments::value(std::string_view name) const {
    const auto all = values(name);
    return all.empty() ? std::nullopt : std::optional(all.back());
}

std::vector<std::string> Arguments::values(std::string_view name) const {
    const auto found = find(name);
    return found != end() ? found->second : std::vector<std::string>{};
}

const Subcommand* subcommand_in(std::span<const Subcommand> subcommands, std::span<const std::string> words) {
    for (auto count = std::min<std::size_t>(words.size(), 2); count > 0; --count) {
        const auto found =
            std::ranges::find(subcommands, fmt::format("{}", fmt::join(words.first(count), " ")), &Subcommand::name);
        if (found != subcommands.end()) return &*found;
    }
    return nullptr;
}

std::vector<std::string> words_after(std::span<const Subcommand> subcommands, const Subcommand* subcommand) {
    std::vector<std::string> words;
    if (subcommand != nullptr && subcommand->run) {
        for (const auto& option : subcommand->options) {
            if (option.kind != Option::Kind::positional) words.push_back("--" + option.name);
        }
        words.emplace_back("--help");
        return words;
    }
    const auto prefix = subcommand != nullptr ? subcommand->name + ' ' : "";
    for (const auto& each : subcommands) {
        if (each.name.starts_with(prefix) && each.name.find(' ', prefix.size()) == std::string::npos)
            words.push_back(each.name.substr(prefix.size()));
    }
    return words;
}

int run(std::span<const Subcommand> subcommands, std::vector<std::string> words) {
    CLI::App app("Posada, an event-sourced lodging booking backend.", "posada");
    app.set_version_flag("--version", "posada " POSADA_VERSION);
    app.require_subcommand(1);
    app.footer(fmt::format("Exit status: {}", exit_status_help));

    int status = exit_status::ok;
    for (const auto& subcommand : subcommands) {
        const auto space = subcommand.name.find(' ');
        auto* parent = space == std::string::npos ? &app : app.get_subcommand(subcommand.name.substr(0, space));
        auto* command = parent->add_subcommand(subcommand.name.substr(space + 1), subcommand.help);
        if (!subcommand.run) {
            command->require_subcommand(1);
            continue;
        }
        std::map<std::string, const CLI::Option*> declared;
        for (const auto& option : subcommand.options) declared[option.name] = declare(*command, option);
        command->callback([&subcommand, &status, command, declared] {
            status = run_one(subcommand, arguments_of(*command, declared));
        });
    }

    if (words.empty()) words.emplace_back("--help");
    try {
        app.parse(std::vector(words.rbegin(), words.rend()));
        return status;
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& error) {
        const auto* named = subcommand_in(subcommands, words);
        if (named == nullptr || !named->run) return usage_error(describe_missing_command(subcommands, named, words));
        // A misspelt option is the likely reason for a missing one.
        if (const auto extras = app.remaining(true); !extras.empty())
            return usage_error(describe_extras(extras, words_after(subcommands, named)));
        return usage_error(error.what());
    }
}

}  // namespace posada::cli

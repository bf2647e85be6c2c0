#include <fmt/format.h>

#include "cli/subcommands.hpp"

namespace posada::cli {
namespace {

constexpr std::string_view man_opening = R"(.TH POSADA 1 "" "posada )" POSADA_VERSION R"(" "User Commands"
.ad l
.nh
.SH NAME
posada \- event-sourced lodging booking backend
.SH SYNOPSIS
.B posada
.I COMMAND
.RI [ OPTION ...]
.SH DESCRIPTION
Posada sells stays in lodgings through a web app and an HTTP API.
.B posada serve \-\-data
.I DIR
runs all of it, with a PostgreSQL of its own.
The other commands work on that server's storage, or call its API.
.PP
An option overrides the variable that is named beside it, and both override the file of
.BR \-\-config .
.SH COMMANDS
)";

constexpr std::string_view man_ending = R"(.SH FILES
.TP
.I /etc/posada/posada.conf
The settings of the systemd service.
.TP
.I /var/lib/posada
Its data folder.
.TP
.I /usr/share/doc/posada
The manual; start with README.md and docs/install.md.
)";

/// Escapes text so that roff prints it as it is, even at the start of a line.
std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char c : text) {
        if (c == '-' || c == '\\') escaped += '\\';
        escaped += c == '\\' ? 'e' : c;
    }
    return escaped;
}

std::string man_entry(const Option& option) {
    const bool positional = option.kind == Option::Kind::positional;
    auto term =
        positional ? fmt::format("\\fI{}\\fR", roff(option.name)) : fmt::format("\\fB{}\\fR", roff("--" + option.name));
    if (!positional && option.kind != Option::Kind::flag) term += " \\fIVALUE\\fR";
    if (option.kind == Option::Kind::repeated) term += " ...";
    if (!option.variable.empty()) term += ", " + option.variable;
    if (option.required) term += " (required)";
    return fmt::format(".TP\n{}\n{}\n", term, roff(option.help));
}

Result<int> print_man_page(const Arguments& /*none*/) {
    fmt::print("{}", man_opening);
    for (const auto& subcommand : subcommands()) {
        if (!subcommand.run) continue;
        fmt::print(".SS posada {}\n{}\n", roff(subcommand.name), roff(subcommand.help));
        for (const auto& option : subcommand.options) fmt::print("{}", man_entry(option));
    }
    fmt::print(".SH EXIT STATUS\n{}\n{}", exit_status_help, man_ending);
    return exit_status::ok;
}

}  // namespace

void add_man(Subcommands& all) {
    all.push_back({.name = "man", .help = "Print the man page; read it with man -l -", .run = print_man_page});
}

}  // namespace posada::cli

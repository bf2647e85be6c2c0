#include <termios.h>
#include <unistd.h>

#include <cstdio>

#include "cli/client/commands.hpp"
#include "cli/client/table.hpp"

namespace posada::cli::client {
namespace {

/// Turns the terminal's echo off for its lifetime. Ctrl-C ends the line instead of the process, so that the echo is
/// always restored.
class HiddenTyping {
public:
    HiddenTyping() {
        ::tcgetattr(STDIN_FILENO, &before_);
        auto hidden = before_;
        hidden.c_lflag &= ~static_cast<tcflag_t>(ECHO | ISIG);
        hidden.c_cc[VEOL] = interrupt();
        ::tcsetattr(STDIN_FILENO, TCSAFLUSH, &hidden);
    }
    HiddenTyping(const HiddenTyping&) = delete;
    HiddenTyping& operator=(const HiddenTyping&) = delete;
    ~HiddenTyping() { ::tcsetattr(STDIN_FILENO, TCSAFLUSH, &before_); }

    [[nodiscard]] cc_t interrupt() const { return before_.c_cc[VINTR]; }

private:
    termios before_{};
};

/// Reads a line from standard input. It returns an empty string if the `cancel` character comes first.
std::string line_unless(int cancel) {
    constexpr std::size_t max_bytes = 4096;
    std::string line;
    for (int c = std::getchar(); c != EOF && c != '\n' && line.size() < max_bytes; c = std::getchar()) {
        if (c == cancel) return {};
        line += static_cast<char>(c);
    }
    if (line.ends_with('\r')) line.pop_back();
    return line;
}

std::string read_password() {
    if (::isatty(STDIN_FILENO) == 0) return line_unless(EOF);
    const HiddenTyping hidden;
    fmt::print(stderr, "Password: ");
    auto password = line_unless(hidden.interrupt());
    fmt::print(stderr, "\n");
    return password;
}

Result<Shown> start_session(const Arguments& arguments) {
    const auto password = read_password();
    if (password.empty()) return invalid("the password", "must be typed, or given on standard input");
    // Send no token: the server would reject an expired one, and that is exactly when people log in again.
    auto without_token = arguments;
    without_token.erase("token");
    const auto email = arguments.value("email").value_or("");
    auto session =
        TRY(ApiClient(without_token)
                .write("POST", "/sessions", json::Value::object().set("email", email).set("password", password)));
    if (!arguments.contains("json")) {
        fmt::print(stderr, "Logged in as {} until {}. The other commands read the token from POSADA_TOKEN.\n",
                   printable(session["role"].text), printable(session["expiresAt"].text));
    }
    auto token = printable(session["token"].text) + '\n';
    return Shown{.for_programs = std::move(session), .for_people = std::move(token)};
}

}  // namespace

Subcommand login_command() {
    return {.name = "login",
            .help = "Log in as staff and print a token: export POSADA_TOKEN=$(posada login EMAIL)",
            .options = client_options(
                {{.name = "email",
                  .help = "The account's address. The password is asked for, or read from standard input",
                  .kind = Option::Kind::positional,
                  .required = true},
                 {.name = "password-stdin",
                  .help = "Accepted as in `posada admin`; a piped password is read without it too",
                  .kind = Option::Kind::flag}}),
            .run = showing(start_session)};
}

}  // namespace posada::cli::client

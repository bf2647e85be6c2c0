#pragma once

#include <filesystem>
#include <future>

#include "tests/support/json.hpp"
#include "tests/support/program.hpp"

namespace posada::test {

/// Parses a message with Python's `email` package. See mail_server.py for the result's members.
Json read_mail_file(const std::filesystem::path& file);

/// Runs aiosmtpd on four loopback ports, with its own certificate. Each accepts the login below, with or without TLS.
class MailServer {
public:
    static constexpr const char* user = "posada";
    static constexpr const char* password = "mail password";

    MailServer();
    ~MailServer();

    /// `security` is `plain`, `starttls` or `implicit`, or `ascii` for a plain server without SMTPUTF8.
    [[nodiscard]] std::string url(std::string_view security) const;
    [[nodiscard]] std::filesystem::path certificate() const { return folder_ / "certificate.pem"; }

    /// Rejects each recipient with these SMTP codes, quoting the address.
    void refuse(std::string_view codes) const;
    void accept() const;

    /// Waits for the message with that number, from 0. The result also has `envelope`, `greeting`, `utf8`, `tls`
    /// and `loggedIn`.
    [[nodiscard]] Json message(int number) const;
    [[nodiscard]] bool has_message(int number) const;
    [[nodiscard]] bool saw_a_login() const { return std::filesystem::exists(folder_ / "login"); }

private:
    std::filesystem::path folder_;
    Json ports_;
    std::future<Finished> process_;
};

}  // namespace posada::test

#pragma once

#include <filesystem>
#include <memory>
#include <stop_token>

#include "infra/mail/transport.hpp"
#include "infra/settings.hpp"

namespace posada::mail {

struct SmtpServer {
    /// `smtps://` uses TLS from the start. `smtp://` uses STARTTLS if offered, and requires it for a login.
    std::string url;
    std::string user;
    std::string password;
    std::filesystem::path ca_file;

    static SmtpServer of(const Settings& settings);
};

/// Creates a transport that sends each round of messages over one connection. The operator configures the server, so
/// its address is not restricted.
std::unique_ptr<Transport> smtp_transport(SmtpServer server, std::stop_token stop = {});

/// Goes through all that comes before a message: the greeting, the login, the sender and the recipient. It sends
/// nothing.
Sent try_smtp(SmtpServer server, const Email& from, const Email& to);

}  // namespace posada::mail

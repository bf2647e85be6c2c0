#pragma once

#include <filesystem>
#include <memory>
#include <stop_token>

#include "infra/mail/transport.hpp"

namespace posada::mail {

struct SmtpServer {
    /// `smtps://` uses TLS from the start. `smtp://` uses STARTTLS if offered, and requires it for a login.
    std::string url;
    std::string user;
    std::string password;
    std::filesystem::path ca_file;
};

/// Creates a transport that sends each round of messages over one connection. The operator configures the server, so
/// its address is not restricted.
std::unique_ptr<Transport> smtp_transport(SmtpServer server, std::stop_token stop = {});

}  // namespace posada::mail

#pragma once

#include <filesystem>
#include <memory>
#include <stop_token>

#include "infra/mail/transport.hpp"

namespace posada::mail {

struct SmtpServer {
    /// `smtps://` is TLS from the start. `smtp://` uses STARTTLS if it is offered, and insists if there is a login.
    std::string url;
    std::string user;
    std::string password;
    std::filesystem::path ca_file;
};

/// A round of messages shares one connection. The operator names the server, so it may be at any address.
std::unique_ptr<Transport> smtp_transport(SmtpServer server, std::stop_token stop = {});

}  // namespace posada::mail

#pragma once

#include <string>

#include "domain/text_form.hpp"

namespace posada::pg {

/// Validates a connection URL, or `name=value` pairs. It fails if libpq cannot parse the text, or would read part of a
/// password as another field. libpq's own error messages would reveal the password.
Parsed<void> check_url(const std::string& url);

bool names_several_hosts(const std::string& url);

/// Returns the URL's other parameters as a keyword string, and its password. A command line must not show a password.
std::pair<std::string, std::string> split_off_password(const std::string& url);

}  // namespace posada::pg

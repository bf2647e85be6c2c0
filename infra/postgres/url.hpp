#pragma once

#include <string>

#include "domain/text_form.hpp"

namespace posada::pg {

/// Validates a connection URL, or `name=value` pairs. It fails if libpq cannot parse the text, or would read part of a
/// password as another field. libpq's own error messages would reveal the password.
Parsed<void> check_url(const std::string& url);

}  // namespace posada::pg

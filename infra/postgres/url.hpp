#pragma once

#include <string>

#include "domain/text_form.hpp"

namespace posada::pg {

/// Refuses a URL, or `name=value` pairs, that libpq cannot read or would find part of a password in the wrong place of.
/// libpq's own messages would quote it.
Parsed<void> check_url(const std::string& url);

}  // namespace posada::pg

#pragma once

#include <string>
#include <typeinfo>

namespace posada::http {

/// The comment above a struct's member, which field_comments.py has collected. The names of members in it are changed
/// to the API's.
std::string description_of(const std::type_info& owner, std::string_view member);

/// Describes a `{name}` in a path.
std::string description_in_path(std::string_view name);

}  // namespace posada::http

#pragma once

#include "domain/json/value.hpp"

namespace posada::http {

/// Makes an example value for a schema from json::Schemas, resolving references in `definitions`. The field's `name` is
/// used to choose a realistic value.
json::Value example_of(const json::Value& given, const json::Value& definitions, std::string_view name = "");

/// The description of a parameter that means the same on every route. It is empty for any other parameter.
std::string_view meaning_of_parameter(std::string_view name);

}  // namespace posada::http

#pragma once

#include "domain/json/value.hpp"

namespace posada::http {

/// A value that fits a schema made by json::Schemas, whose references are to `definitions`. The name of
/// the field that it is for makes it more telling.
json::Value example_of(const json::Value& given, const json::Value& definitions, std::string_view name = "");

/// What a parameter of that name means on every route that has it; empty if it is not one of the common ones.
std::string_view meaning_of_parameter(std::string_view name);

}  // namespace posada::http

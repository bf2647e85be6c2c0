#pragma once

#include "domain/json/value.hpp"

// The examples of all routes are about the same few things. Their answers are real ones, which
// tests/http/examples_test.cpp has recorded in answers.json, and compares with a running server's.
namespace posada::http {

/// The id that every example gives to the thing that a field such as `spot`, `spotId` or `categoryIds` names.
std::string example_id(std::string_view field);

json::Value example_of_parameter(std::string_view name, const json::Value& schema);

/// A route's example body, with `example_id` in place of each "ID".
json::Value with_example_ids(json::Value body, std::string_view field = "");

/// It is null if none has been recorded.
const json::Value* recorded_answer(std::string_view operation_id);

}  // namespace posada::http

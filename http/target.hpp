#pragma once

#include "domain/json/value.hpp"

namespace posada::http {

/// A request's path and query, decoded.
struct Target {
    std::vector<std::string> segments;
    /// An object of strings; a parameter that is repeated is a list. One with an empty value counts as not given.
    json::Value query = json::Value::object();

    static Result<Target> parse(std::string_view text);
};

}  // namespace posada::http

#pragma once

#include "domain/json/value.hpp"

namespace posada::http {

/// A request's path and query, decoded.
struct Target {
    std::vector<std::string> segments;
    /// An object of strings, in which a repeated parameter is a list. A parameter with an empty value is left out.
    json::Value query = json::Value::object();

    static Result<Target> parse(std::string_view text);
};

}  // namespace posada::http

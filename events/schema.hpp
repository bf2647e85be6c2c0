#pragma once

#include "domain/json/value.hpp"

namespace posada {

/// The JSON Schema (2020-12) of a whole CloudEvent of that type. It allows fields that a later release may add.
Result<json::Value> event_schema(std::string_view type);

}  // namespace posada

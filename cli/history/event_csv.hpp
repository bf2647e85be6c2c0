#pragma once

#include "domain/json/value.hpp"

// Writes events of every type as rows of one flat table. A cell is empty if the event's type has no such field.
namespace posada::cli {

std::string event_csv_header();
std::string event_csv_line(const json::Value& cloud_event);

}  // namespace posada::cli

#pragma once

#include "domain/json/value.hpp"
#include "workflows/imports/files/text_reader.hpp"

// JSON and XML hold records rather than rows. A record's fields become columns named by their paths, such as
// `touristSpot.name`, so that all formats are mapped alike.
namespace posada::importing {

/// Returns whether to go on.
using RecordSink = std::function<Result<bool>(const json::Value&)>;
using Records = std::function<Result<>(const RecordSink&)>;

/// A list of objects, alone or inside others; or one object after another, as in JSON Lines. It holds one at a time.
Result<Records> json_records(const TextFile& text);
/// The element that repeats; or else the outermost that has a known field.
Result<Records> xml_records(const TextFile& text, const HeaderWeight& weight);

/// Whether a list of that name is part of a record, and so cannot be the list of records.
bool is_inner_list(std::string_view name);

struct FlatRecords {
    std::vector<std::string> columns;
    Rows rows;
};
Result<FlatRecords> flatten(const Records& records);

}  // namespace posada::importing

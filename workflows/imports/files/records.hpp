#pragma once

#include "domain/json/value.hpp"
#include "workflows/imports/files/text_reader.hpp"
#include "workflows/imports/files/xml_document.hpp"

// JSON and XML hold records rather than rows. A record's fields become columns named by their paths, such as
// `touristSpot.name`, so that all formats are mapped alike.
namespace posada::importing {

/// Receives each record, and returns whether to continue.
using RecordSink = std::function<Result<bool>(const json::Value&)>;
using Records = std::function<Result<>(const RecordSink&)>;

/// Reads a list of objects, at the top level or nested, or a sequence of objects as in JSON Lines. It keeps only one
/// record in memory at a time.
Result<Records> json_records(const TextFile& text);
/// The records are the element that repeats, or else the outermost element that has a known field.
Records xml_records(std::shared_ptr<const XmlDocument> document, const HeaderWeight& weight);

/// The records are the map's placemarks, in whichever folder they are. Routes are left out.
Records kml_records(std::shared_ptr<const XmlDocument> document);

/// The records are the nodes, ways and relations of OpenStreetMap that have a name, with their tags as fields.
Records osm_records(std::shared_ptr<const XmlDocument> document);

/// Whether a list of that name is part of a record, and so cannot be the list of records.
bool is_inner_list(std::string_view name);

struct FlatRecords {
    std::vector<std::string> columns;
    Rows rows;
};
Result<FlatRecords> flatten(const Records& records);

}  // namespace posada::importing

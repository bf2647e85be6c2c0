#pragma once

#include "domain/ids.hpp"
#include "domain/json/value.hpp"
#include "workflows/imports/files/unknown_value.hpp"

namespace posada::workflows {

struct MappedField {
    std::string field;
    std::vector<std::string> columns;
    /// The value from the `set` option.
    std::optional<std::string> value;
};
BOOST_DESCRIBE_STRUCT(MappedField, (), (field, columns, value))

struct RejectedRow {
    std::int64_t row = 0;
    /// The messages for each field, as in a problem response.
    json::Value errors;
};
BOOST_DESCRIBE_STRUCT(RejectedRow, (), (row, errors))

/// A lodging that is closed because it lacks these fields.
struct IncompleteRow {
    std::int64_t row = 0;
    std::vector<std::string> missing;
};
BOOST_DESCRIBE_STRUCT(IncompleteRow, (), (row, missing))

struct OversoldNight {
    LodgingId lodging_id;
    std::string room_type;
    Date night;
    int units = 0;
    std::int64_t taken = 0;
};
BOOST_DESCRIBE_STRUCT(OversoldNight, (), (lodging_id, room_type, night, units, taken))

/// A row that has changed, about something that was changed in Posada too.
struct ConflictingRow {
    std::int64_t row = 0;
    std::optional<std::string> reference;
    /// The parts for which Posada's value was kept.
    std::vector<std::string> kept;
};
BOOST_DESCRIBE_STRUCT(ConflictingRow, (), (row, reference, kept))

struct ImportWarning {
    std::string message;
    /// The number of rows that it applies to, or 0 if it applies to the whole file.
    std::int64_t rows = 0;
    std::optional<std::int64_t> first_row;
};
BOOST_DESCRIBE_STRUCT(ImportWarning, (), (message, rows, first_row))

/// What an import did, or in a dry run would do. `rows` is the sum of `created`, `updated`, `unchanged`,
/// `rejected_count` and `skipped`. The counts are complete, but each list stops at `max_listed` items.
struct ImportReport {
    static constexpr std::size_t max_listed = 20'000;

    std::int64_t created = 0;
    std::int64_t updated = 0;
    std::int64_t unchanged = 0;
    std::vector<RejectedRow> rejected;
    std::int64_t rejected_count = 0;
    /// The rows that are totals, notes, repeats of the header, payouts or further instalments.
    std::int64_t skipped = 0;
    std::int64_t rows = 0;
    std::vector<IncompleteRow> incomplete;
    std::int64_t incomplete_count = 0;
    std::vector<OversoldNight> oversold;
    std::int64_t oversold_count = 0;
    std::vector<ConflictingRow> conflicts;
    std::int64_t conflict_count = 0;
    std::vector<std::string> new_spots;
    std::vector<std::string> new_regions;
    std::vector<std::string> new_categories;
    std::vector<ImportWarning> warnings;
    importing::Format format = importing::Format::csv;
    /// It is more exact than `format`: also `xls`, `ods`, `kml` or `osm`.
    std::string file_type;
    /// The known program whose export the file is.
    std::optional<std::string> layout;
    std::optional<std::string> encoding;
    std::vector<std::string> columns;
    std::vector<MappedField> mapping;
    std::vector<std::string> unused_columns;
    /// The unused columns that seem to matter, and have stopped the import.
    std::vector<std::string> doubtful_columns;
    std::vector<importing::UnknownValue> unknown_values;

    /// Fills in the details of the file and its columns.
    void describe(const importing::Sheet& sheet);
    void reject(std::int64_t row, const Problem& problem);
    /// Does nothing if nothing was kept.
    void add_conflict(ConflictingRow conflict);
    /// Rows with the same message share one warning.
    void warn(std::int64_t row, std::string_view message);
    /// Sorts the lists by row. A row that waits in a batch gets its outcome after later rows that were never sent.
    void sort();

    template <class Item>
    static void list(std::vector<Item>& items, std::type_identity_t<Item> item) {
        if (items.size() < max_listed) items.push_back(std::move(item));
    }
};
BOOST_DESCRIBE_STRUCT(ImportReport, (),
                      (created, updated, unchanged, rejected, rejected_count, skipped, rows, incomplete,
                       incomplete_count, oversold, oversold_count, conflicts, conflict_count, new_spots, new_regions,
                       new_categories, warnings, format, file_type, layout, encoding, columns, mapping, unused_columns,
                       doubtful_columns, unknown_values))

}  // namespace posada::workflows

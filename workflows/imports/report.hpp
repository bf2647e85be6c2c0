#pragma once

#include "domain/ids.hpp"
#include "domain/json/value.hpp"
#include "workflows/imports/files/unknown_value.hpp"

namespace posada::workflows {

struct MappedField {
    /// The field's name.
    std::string field;
    /// The columns that fed it.
    std::vector<std::string> columns;
    /// The value from the option `set`, or null.
    std::optional<std::string> value;
};
BOOST_DESCRIBE_STRUCT(MappedField, (), (field, columns, value))

struct RejectedRow {
    /// The row's number in the file.
    std::int64_t row = 0;
    /// The messages for each field, as in a problem response.
    json::Value errors;
};
BOOST_DESCRIBE_STRUCT(RejectedRow, (), (row, errors))

/// A lodging that is closed because it lacks these fields.
/// Its other members are as in RejectedRow.
struct IncompleteRow {
    std::int64_t row = 0;
    /// The fields that the lodging needs before it can open.
    std::vector<std::string> missing;
};
BOOST_DESCRIBE_STRUCT(IncompleteRow, (), (row, missing))

struct OversoldNight {
    /// The lodging's id.
    LodgingId lodging_id;
    /// The room type's code.
    std::string room_type;
    /// The day on which the night begins.
    Date night;
    /// How many rooms there are.
    int units = 0;
    /// How many reservations and blocks take.
    std::int64_t taken = 0;
};
BOOST_DESCRIBE_STRUCT(OversoldNight, (), (lodging_id, room_type, night, units, taken))

/// A row that has changed, about something that was changed in Posada too.
/// Its other members are as in RejectedRow.
struct ConflictingRow {
    std::int64_t row = 0;
    /// The row's reference, or null.
    std::optional<std::string> reference;
    /// The parts for which Posada's value was kept.
    std::vector<std::string> kept;
};
BOOST_DESCRIBE_STRUCT(ConflictingRow, (), (row, reference, kept))

struct ImportWarning {
    /// What was assumed or left out, in English.
    std::string message;
    /// The number of rows that it applies to, or 0 if it applies to the whole file.
    std::int64_t rows = 0;
    /// The first row that it applies to, or null.
    std::optional<std::int64_t> first_row;
};
BOOST_DESCRIBE_STRUCT(ImportWarning, (), (message, rows, first_row))

/// What an import did, or in a dry run would do. `rows` is the sum of `created`, `updated`, `unchanged`,
/// `rejected_count` and `skipped`. The counts are complete, but each list stops at `max_listed` items.
struct ImportReport {
    static constexpr std::size_t max_listed = 20'000;

    /// How many rows made something new.
    std::int64_t created = 0;
    /// How many rows changed something.
    std::int64_t updated = 0;
    /// How many rows said what Posada had already.
    std::int64_t unchanged = 0;
    /// The rows that were not imported. Each list here has at most 20,000 items.
    std::vector<RejectedRow> rejected;
    /// How many rows were not imported.
    std::int64_t rejected_count = 0;
    /// The rows that are totals, notes, repeats of the header, payouts or further instalments.
    std::int64_t skipped = 0;
    /// How many rows the file has.
    std::int64_t rows = 0;
    /// The lodgings that came in closed, because something is missing.
    std::vector<IncompleteRow> incomplete;
    /// How many came in closed.
    std::int64_t incomplete_count = 0;
    /// The nights on which more rooms are now taken than there are.
    std::vector<OversoldNight> oversold;
    /// How many such nights there are.
    std::int64_t oversold_count = 0;
    /// The rows that were changed both in the file and in Posada.
    std::vector<ConflictingRow> conflicts;
    /// How many such rows there are.
    std::int64_t conflict_count = 0;
    /// The names of the spots that it made.
    std::vector<std::string> new_spots;
    /// The names of the regions that it made.
    std::vector<std::string> new_regions;
    /// The names of the categories that it made.
    std::vector<std::string> new_categories;
    /// What it assumed or left out.
    std::vector<ImportWarning> warnings;
    /// The family of the file's format.
    importing::Format format = importing::Format::csv;
    /// It is more exact than `format`: also `xls`, `ods`, `kml` or `osm`.
    std::string file_type;
    /// The known program whose export the file is, or null.
    std::optional<std::string> layout;
    /// The encoding that the text was read in, or null.
    std::optional<std::string> encoding;
    /// The names of the file's columns.
    std::vector<std::string> columns;
    /// Which columns fed which field.
    std::vector<MappedField> mapping;
    /// The columns that fed no field.
    std::vector<std::string> unused_columns;
    /// The unused columns that seem to matter, and have stopped the import.
    std::vector<std::string> doubtful_columns;
    /// The words whose meaning it does not know. The option `value` gives it.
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

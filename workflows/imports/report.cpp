#include "workflows/imports/report.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::workflows {
namespace {

void warn_about_references(const importing::Sheet& sheet, ImportReport& report) {
    using enum importing::Field;
    if (!sheet.mapping[reference].exists() && sheet.rows > 0) {
        report.warnings.push_back({.message =
                                       "The file has no references, so a row is known by its guest, check-in and "
                                       "room type. If you change one of those and import again, the row becomes "
                                       "a second stay."});
    }
    for (const auto field : {reference, room_type}) {
        for (const auto column : sheet.mapping[field].columns) {
            if (!sheet.holds_personal_data(column)) continue;
            report.warnings.push_back(
                {.message = fmt::format("The column {} seems to hold personal data, and feeds {}, which is not sealed "
                                        "and cannot be erased. The file can be imported without that field.",
                                        report.columns[column], importing::name_of(field))});
        }
    }
}

std::vector<std::size_t> columns_feeding(const importing::Sheet& sheet, importing::Field field) {
    const auto& source = sheet.mapping[field];
    auto columns = source.columns;
    if (source.falls_back) columns.insert(columns.end(), source.rivals.begin(), source.rivals.end());
    if (field != importing::Field::amenities) return columns;
    for (const auto& [column, amenity] : sheet.mapping.amenity_columns) columns.push_back(column);
    return columns;
}

}  // namespace

void ImportReport::describe(const importing::Sheet& sheet) {
    const auto& table = sheet.table;
    format = table.format;
    file_type = table.file_type;
    layout = sheet.mapping.layout;
    if (!table.encoding.empty()) encoding = table.encoding;
    rows = sheet.rows;
    for (const auto& remark : table.remarks) warnings.push_back({.message = remark});
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        columns.push_back(sheet.column_name(column));
        if (!sheet.mapping.uses(column)) unused_columns.push_back(columns.back());
    }
    for (const auto& info : importing::fields_of(sheet.kind)) {
        const auto& source = sheet.mapping[info.field];
        const auto feeding = columns_feeding(sheet, info.field);
        if (!source.exists() && feeding.empty()) continue;
        auto& mapped = mapping.emplace_back(MappedField{.field = std::string(info.name)});
        for (const auto column : feeding) mapped.columns.push_back(columns[column]);
        if (source.value) mapped.value = importing::is_personal(info.field) ? "…" : quotable(*source.value);
    }
    if (sheet.kind == importing::Kind::reservations) warn_about_references(sheet, *this);
}

void ImportReport::reject(std::int64_t row, const Problem& problem) {
    ++rejected_count;
    if (rejected.size() == max_listed) return;
    auto by_field = json::Value::object();
    for (const auto& [field, messages] : problem.errors.by_field()) {
        for (const auto& message : messages) by_field[field].push(json::Value::string(message));
    }
    if (problem.errors.empty()) by_field["row"].push(json::Value::string(problem.detail));
    rejected.push_back({.row = row, .errors = std::move(by_field)});
}

void ImportReport::warn(std::int64_t row, std::string_view message) {
    auto found = std::ranges::find(warnings, message, &ImportWarning::message);
    if (found == warnings.end()) found = warnings.insert(found, {.message = std::string(message), .first_row = row});
    ++found->rows;
}

void ImportReport::add_conflict(ConflictingRow conflict) {
    if (conflict.kept.empty()) return;
    ++conflict_count;
    warn(conflict.row, "A row conflicts with a change made in Posada, and Posada's values were kept.");
    list(conflicts, std::move(conflict));
}

void ImportReport::sort() {
    std::ranges::stable_sort(conflicts, {}, &ConflictingRow::row);
    std::ranges::stable_sort(rejected, {}, &RejectedRow::row);
    std::ranges::stable_sort(incomplete, {}, &IncompleteRow::row);
}

}  // namespace posada::workflows

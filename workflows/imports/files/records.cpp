#include "workflows/imports/files/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

using FieldVisitor = std::function<void(const std::string& path, const json::Value& value)>;
using ColumnPlaces = std::unordered_map<std::string, std::size_t>;

constexpr std::size_t max_path_bytes = 300;

bool is_structured(const json::Value& value) {
    return value.kind == json::Kind::object || value.kind == json::Kind::array;
}

void for_each_field(const json::Value& object, const std::string& prefix, const FieldVisitor& visit) {
    for (const auto& member : object.children) {
        const auto path = (prefix + member.key).substr(0, max_path_bytes);
        if (member.kind == json::Kind::object && ascii_lower(member.key) != "roomtypes") {
            for_each_field(member, path + '.', visit);
        } else {
            visit(path, member);
        }
    }
}

/// Converts a value to a cell. A list of plain values gets one item on each line, and anything deeper stays JSON.
Cell cell_of(const json::Value& value) {
    if (!is_structured(value)) return {.text = value.text, .exact = value.kind == json::Kind::number};
    if (value.kind == json::Kind::object || std::ranges::any_of(value.children, is_structured)) {
        return {.text = json::write(value)};
    }
    Cell list{.exact = true};
    for (const auto& item : value.children) list.text.append(list.text.empty() ? "" : "\n").append(item.text);
    return list;
}

/// Ignores case, so that `Name` in one record and `name` in the next are the same column.
std::string column_key(const std::string& path) {
    return ascii_lower(trim(path));
}

Row row_of(const json::Value& record, std::int64_t number, const ColumnPlaces& places) {
    Row row{.number = number, .cells = std::vector<Cell>(places.size())};
    if (record.kind != json::Kind::object) {
        row.flaw = "must be an object";
        return row;
    }
    for_each_field(record, "", [&](const std::string& path, const json::Value& value) {
        const auto place = places.find(column_key(path));
        auto cell = cell_of(value);
        if (place == places.end() || cell.text.empty()) return;
        auto& slot = row.cells[place->second];
        if (!slot.text.empty() && slot.text != cell.text) row.flaw = fmt::format("has {} twice", quotable(path));
        slot = std::move(cell);
    });
    return row;
}

}  // namespace

bool is_inner_list(std::string_view name) {
    return is_among(words_of(name), "roomtypes|roomtype|room types|room type|images|image|photos|categories|history");
}

Result<FlatRecords> flatten(const Records& records) {
    FlatRecords flat;
    const auto places = std::make_shared<ColumnPlaces>();
    const FieldVisitor note_column = [&](const std::string& path, const json::Value& /*value*/) {
        if (places->try_emplace(column_key(path), places->size()).second) flat.columns.push_back(path);
    };
    std::int64_t count = 0;
    TRY(records([&](const json::Value& record) -> Result<bool> {
        if (record.kind == json::Kind::object) for_each_field(record, "", note_column);
        if (places->size() > max_columns) return oversized(fmt::format("has more than {} fields", max_columns));
        if (++count > max_rows) return oversized("has more than a million rows");
        return true;
    }));
    if (count > 0 && flat.columns.empty()) return unreadable("must hold a list of objects, one for each row");

    flat.rows = [records, places](const RowSink& sink) {
        std::int64_t number = 0;
        return records([&](const json::Value& record) {
            auto row = row_of(record, ++number, *places);
            return sink(row);
        });
    };
    return flat;
}

}  // namespace posada::importing

#include "workflows/imports/files/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <ranges>
#include <set>
#include <unordered_map>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

/// `in_list` is true for a member of an item of a list. Such a path may come several times in one record.
using FieldVisitor = std::function<void(const std::string& path, const json::Value& value, bool in_list)>;

struct ColumnPlaces {
    std::unordered_map<std::string, std::size_t> by_key;
    /// The keys of the columns that are a list of objects in some record.
    std::set<std::string> lists;
};

constexpr std::size_t max_path_bytes = 300;

bool is_structured(const json::Value& value) {
    return value.kind == json::Kind::object || value.kind == json::Kind::array;
}

bool is_object(const json::Value& value) {
    return value.kind == json::Kind::object;
}

/// Visits each value, and then what is inside it. So a list of objects is a column, and so is each of their members,
/// just as if there were one object.
void for_each_field(const json::Value& object, const std::string& prefix, bool in_list, const FieldVisitor& visit) {
    for (const auto& member : object.children) {
        const auto path = (prefix + member.key).substr(0, max_path_bytes);
        if (ascii_lower(member.key) == "roomtypes" && is_object(member)) {
            visit(path, json::Value::string(json::write(member)), in_list);
            continue;
        }
        visit(path, member, in_list);
        if (is_object(member)) for_each_field(member, path + '.', in_list, visit);
        if (member.kind != json::Kind::array || ascii_lower(member.key) == "roomtypes") continue;
        for (const auto& item : member.children | std::views::filter(is_object))
            for_each_field(item, path + '.', true, visit);
    }
}

/// Converts a value to a cell. A list of plain values gets one item on each line, and anything deeper stays JSON.
Cell cell_of(const json::Value& value) {
    if (!is_structured(value)) return {.text = value.text, .exact = value.kind == json::Kind::number};
    if (std::ranges::any_of(value.children, is_structured)) {
        return {.text = json::write(value)};
    }
    Cell list{.exact = true, .several = value.children.size() > 1};
    for (const auto& item : value.children) list.text.append(list.text.empty() ? "" : "\n").append(item.text);
    return list;
}

/// Ignores case, so that `Name` in one record and `name` in the next are the same column.
std::string column_key(const std::string& path) {
    return ascii_lower(trim(path));
}

Row row_of(const json::Value& record, std::int64_t number, const ColumnPlaces& places) {
    Row row{.number = number, .cells = std::vector<Cell>(places.by_key.size())};
    if (!is_object(record)) {
        row.flaw = "must be an object";
        return row;
    }
    for_each_field(record, "", false, [&](const std::string& path, const json::Value& value, bool in_list) {
        const auto key = column_key(path);
        const auto place = places.by_key.find(key);
        if (place == places.by_key.end() || (is_object(value) && !places.lists.contains(key))) return;
        auto cell = cell_of(is_object(value) ? json::Value::array().push(value) : value);
        if (cell.text.empty()) return;
        auto& slot = row.cells[place->second];
        if (in_list && !slot.text.empty()) {
            slot = {.text = slot.text + '\n' + cell.text, .exact = true, .several = true};
            return;
        }
        if (!slot.text.empty() && slot.text != cell.text) row.flaw = fmt::format("has {} twice", quotable(path));
        slot = std::move(cell);
    });
    return row;
}

/// A record may have null where the others have an object, as a feature without a `geometry` does. That is no column.
void drop_absent_objects(std::vector<std::string>& columns, const std::set<std::string>& filled, ColumnPlaces& places) {
    std::erase_if(columns, [&](const std::string& path) {
        const auto key = column_key(path);
        const auto member = filled.lower_bound(key + '.');
        return !filled.contains(key) && member != filled.end() && member->starts_with(key + '.');
    });
    places.by_key.clear();
    for (const auto& path : columns) places.by_key.emplace(column_key(path), places.by_key.size());
}

}  // namespace

bool is_inner_list(std::string_view name) {
    return is_among(words_of(name), "roomtypes|roomtype|room types|room type|images|image|photos|categories|history");
}

Result<FlatRecords> flatten(const Records& records) {
    FlatRecords flat;
    const auto places = std::make_shared<ColumnPlaces>();
    std::set<std::string> filled;
    const FieldVisitor note_column = [&](const std::string& path, const json::Value& value, bool /*in_list*/) {
        if (is_object(value)) return;
        const auto key = column_key(path);
        if (!value.text.empty() || !value.children.empty()) filled.insert(key);
        if (std::ranges::any_of(value.children, is_object)) places->lists.insert(key);
        if (places->by_key.try_emplace(key, flat.columns.size()).second) flat.columns.push_back(path);
    };
    std::int64_t count = 0;
    TRY(records([&](const json::Value& record) -> Result<bool> {
        if (is_object(record)) for_each_field(record, "", false, note_column);
        if (flat.columns.size() > max_columns) return oversized(fmt::format("has more than {} fields", max_columns));
        if (++count > max_rows) return oversized("has more than a million rows");
        return true;
    }));
    if (count > 0 && flat.columns.empty()) return unreadable("must hold a list of objects, one for each row");
    drop_absent_objects(flat.columns, filled, *places);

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

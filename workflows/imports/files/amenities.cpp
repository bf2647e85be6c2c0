#include "workflows/imports/files/amenities.hpp"

#include <algorithm>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/vocabulary.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

/// A JSON list may name what a lodging lacks too, as in `{"name": "pets", "available": false}`.
Cell without_denied_items(Cell cell) {
    auto list = cell.text.starts_with('[') ? json::parse(cell.text) : json::Value{};
    if (!list || list->kind != json::Kind::array) return cell;
    const auto denies = [](const json::Value& member) { return member.text == "false"; };
    std::erase_if(list->children, [&](const json::Value& item) { return std::ranges::any_of(item.children, denies); });
    return {.text = json::write(*list)};
}

std::vector<std::string> amenity_words_in(const Cell& cell) {
    std::vector<std::string> words;
    for (auto item : items_of(cell)) {
        std::ranges::replace(item, ';', ',');
        for (const auto word : split(item, ',')) {
            if (!trim(word).empty()) words.emplace_back(trim(word));
        }
    }
    return words;
}

std::optional<std::vector<Amenity>> read_amenity_list(RowReader& reader) {
    const auto& meanings = reader.sheet.mapping[Field::amenities].meanings;
    const auto cell = without_denied_items(reader.cell(Field::amenities));
    std::vector<Amenity> listed;
    // In another's file a blank says nothing. In an export it is an empty list.
    if (cell.text == "[]" ||
        (cell.text.empty() && reader.sheet.is_own_export() && reader.sheet.mapping[Field::amenities].exists()))
        return listed;
    for (const auto& word : amenity_words_in(cell)) {
        const auto meaning = meanings.find(comparable_value(word));
        if (meaning != meanings.end() && meaning->second.empty()) continue;
        if (const auto amenity = read_amenity(meaning != meanings.end() ? meaning->second : word)) {
            listed.push_back(*amenity);
        } else {
            reader.remark(R"(An amenity that Posada does not have was left out; --value "amenities:WORD=…" maps one.)");
        }
    }
    return listed.empty() ? std::nullopt : std::optional(std::move(listed));
}

}  // namespace

std::optional<std::vector<Amenity>> AmenityColumns::applied_to(const std::vector<Amenity>& before) const {
    if (!listed && answers.empty()) return std::nullopt;
    auto after = listed.value_or(before);
    for (const auto& [amenity, has] : answers) {
        std::erase(after, amenity);
        if (has) after.push_back(amenity);
    }
    return in_standard_order(std::move(after));
}

AmenityColumns read_amenities(RowReader& reader) {
    AmenityColumns columns{.listed = read_amenity_list(reader)};
    for (const auto& [column, amenity] : reader.sheet.mapping.amenity_columns) {
        const auto text = reader.text_in(column);
        if (text.empty()) continue;
        const auto answer = words_for("offered").has(plain_words(text)) ? Parsed<bool>(true) : read_yes_or_no(text);
        if (answer) {
            columns.answers[amenity] = columns.answers[amenity] || *answer;
        } else {
            reader.remark("A column of one amenity says neither yes nor no, so that was left out.");
        }
    }
    return columns;
}

}  // namespace posada::importing

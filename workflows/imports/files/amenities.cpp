#include "workflows/imports/files/amenities.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/imports/files/vocabulary.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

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
    std::vector<Amenity> listed;
    for (const auto& word : amenity_words_in(reader.cell(Field::amenities))) {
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

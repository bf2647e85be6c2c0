#include "workflows/imports/files/mapping.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/header_names.hpp"
#include "workflows/imports/files/layouts.hpp"
#include "workflows/imports/files/vocabulary.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

using Columns = std::vector<std::string>;

struct Assignment {
    Field field;
    std::string text;
};

Parsed<Assignment> read_assignment(Kind kind, std::string_view text) {
    const auto equals = text.find('=');
    if (equals == std::string_view::npos) return must("be a field, an equals sign and what it gets");
    const auto wanted = comparable_name(text.substr(0, equals));
    std::vector<std::string_view> names;
    for (const auto& info : fields_of(kind)) {
        if (comparable_name(info.name) == wanted) return Assignment{info.field, cleaned(text.substr(equals + 1))};
        names.push_back(info.name);
    }
    return must(
        fmt::format("name one of the fields {}, not {}", fmt::join(names, ", "), quotable(text.substr(0, equals))));
}

/// Parses the assignments, skipping malformed ones.
std::vector<Assignment> assignments_in(Kind kind, const std::optional<Assignments>& given) {
    std::vector<Assignment> all;
    for (const auto& text : given.value_or(Assignments{})) {
        if (auto assignment = read_assignment(kind, text)) all.push_back(*std::move(assignment));
    }
    return all;
}

struct Meaning {
    Field field;
    std::string word;
    std::string value;
};

Parsed<Meaning> read_meaning(Kind kind, std::string_view text) {
    const auto colon = text.find(':');
    const auto equals = text.rfind('=');
    if (equals == std::string_view::npos || colon >= equals)
        return must("be FIELD:WORD=VALUE, such as status:Storno=cancelled");
    const auto [field, value] =
        TRY(read_assignment(kind, fmt::format("{}{}", text.substr(0, colon), text.substr(equals))));
    if (field == Field::status && !read_status(value)) return std::unexpected(read_status(value).error());
    if (field == Field::amenities && !value.empty() && !read_amenity(value))
        return std::unexpected(read_amenity(value).error());
    return Meaning{
        .field = field, .word = comparable_value(text.substr(colon + 1, equals - colon - 1)), .value = value};
}

/// Finds a column by its header, or by its number written as `#3`.
std::optional<std::size_t> find_column(const Columns& columns, std::string_view name) {
    name = trim(name);
    auto found = std::ranges::find(columns, name);
    if (found == columns.end() && name.starts_with('#')) {
        const auto number = parse_integer<std::size_t>(name.substr(1)).value_or(0);
        if (number >= 1 && number <= columns.size()) return number - 1;
    }
    if (found == columns.end()) found = std::ranges::find(columns, comparable_name(name), comparable_name);
    return found != columns.end() ? std::optional<std::size_t>(found - columns.begin()) : std::nullopt;
}

Result<std::vector<std::size_t>> find_columns(const Columns& columns, const std::string& names) {
    std::vector<std::size_t> found;
    if (names.empty()) return found;
    // A header may itself contain a plus.
    const bool is_one = std::ranges::find(columns, names) != columns.end();
    for (const auto name : is_one ? std::vector<std::string_view>{names} : split(names, '+')) {
        const auto column = find_column(columns, name);
        if (!column) return unreadable(fmt::format("has no column {}, which --map names", quotable(name)));
        found.push_back(*column);
    }
    return found;
}

/// Whether the column is a part of the items of a list, as `images.url` is, and the whole list feeds a field.
bool is_part_of_known_list(Kind kind, const Columns& columns, std::size_t column) {
    const auto& name = columns[column];
    for (auto dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1)) {
        const auto list = std::ranges::find(columns, std::string_view(name).substr(0, dot));
        if (list != columns.end() && recognise(kind, *list)) return true;
    }
    return false;
}

/// OpenStreetMap has several tags for one thing, such as `phone` and `contact:phone`, and each place uses one.
bool is_map_tag(std::string_view header) {
    return header.contains(':') && !header.ends_with(':') && !header.contains(' ');
}

void recognise_columns(Kind kind, const Columns& columns, Mapping& mapping) {
    const auto as_chosen = mapping;
    std::map<Field, int> ranks;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (as_chosen.uses(column) || mapping.ignored.contains(column) || is_part_of_known_list(kind, columns, column))
            continue;
        const auto meaning = recognise(kind, columns[column]);
        if (!meaning || (meaning->field == Field::total && words_for("nightly stems").occur_in(columns[column])))
            continue;
        auto& source = mapping[meaning->field];
        if (source.chosen && !source.exists()) mapping.ignored.insert(column);
        if (source.chosen || as_chosen[meaning->field].exists()) continue;
        const auto [rank, is_first] = ranks.try_emplace(meaning->field, meaning->rank);
        if (is_first || meaning->field == Field::images) {
            source.columns.push_back(column);
            continue;
        }
        const auto beaten = meaning->rank < rank->second ? std::exchange(source.columns.front(), column) : column;
        rank->second = std::min(rank->second, meaning->rank);
        source.rivals.push_back(beaten);
        source.falls_back =
            source.falls_back || is_map_tag(columns[beaten]) || is_map_tag(columns[source.columns.front()]);
    }
}

void apply_layout(const Columns& columns, Mapping& mapping) {
    const auto layout = layout_of(columns);
    if (!layout) return;
    mapping.layout = layout->name;
    for (const auto& [field, column] : layout->columns) {
        if (!mapping[field].chosen && !mapping.uses(column) && !mapping.ignored.contains(column))
            mapping[field].columns = {column};
    }
}

/// Settles what one column of a reservation means for another.
void relate_reservation_columns(const Columns& columns, Mapping& mapping) {
    // If there is a column of surnames, `name` is the first name.
    auto& whole_name = mapping[Field::guest_name];
    if (!whole_name.chosen && mapping[Field::last_name].exists() && !mapping[Field::first_name].exists()) {
        std::swap(whole_name, mapping[Field::first_name]);
    }
    // In a row without a status, only its date of cancellation shows that the stay is cancelled.
    if (mapping[Field::status].chosen || mapping[Field::cancelled].chosen || mapping[Field::cancelled].exists()) return;
    for (const auto column : mapping[Field::status_at].columns) {
        if (words_for("cancellation stems").occur_in(columns[column])) mapping[Field::cancelled].columns = {column};
    }
}

/// Adds neighbouring columns to the address. Official registers spread an address over columns: the kind of street, its
/// name, the number, the floor. Only columns next to the street's name count, because a `number` column elsewhere is
/// the row number.
void gather_address(const Columns& columns, Mapping& mapping) {
    auto& address = mapping[Field::address];
    if (address.chosen || address.columns.empty()) return;
    const auto street = address.columns.front();
    for (auto column = street; column > 0 && !mapping.uses(column - 1) && is_street_prefix(columns[column - 1]);) {
        address.columns.insert(address.columns.begin(), --column);
    }
    for (auto column = street + 1; column < columns.size() && !mapping.uses(column); ++column) {
        if (!is_street_suffix(columns[column]) && !is_street_prefix(columns[column])) break;
        address.columns.push_back(column);
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (!is_house_number(columns[column]) || mapping.uses(column)) continue;
        address.columns.insert(is_street_prefix(columns[column]) ? address.columns.begin() : address.columns.end(),
                               column);
    }
}

void gather_amenities(const Columns& columns, Mapping& mapping) {
    if (mapping[Field::amenities].chosen) return;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (mapping.uses(column) || mapping.ignored.contains(column)) continue;
        if (const auto amenity = amenity_headed(columns[column])) mapping.amenity_columns[column] = *amenity;
    }
}

/// Columns that were only recognised must not overrule the coordinates that were asked for.
void prefer_chosen_coordinates(Mapping& mapping) {
    constexpr std::array fields{Field::latitude, Field::longitude, Field::lat_lon, Field::lon_lat};
    const auto is_asked_for = [&](Field field) { return mapping[field].chosen && mapping[field].exists(); };
    if (std::ranges::none_of(fields, is_asked_for)) return;
    mapping[Field::lat_lon].chosen = mapping[Field::lon_lat].chosen = true;
    if (!is_asked_for(Field::latitude) && !is_asked_for(Field::longitude))
        mapping[Field::latitude].chosen = mapping[Field::longitude].chosen = true;
}

}  // namespace

Result<Mapping> Mapping::make(Kind kind, const Columns& columns, const Options& options) {
    FieldErrors errors;
    check_assignments(kind, options, errors);
    TRY(fail_if_any(std::move(errors)));

    Mapping mapping;
    for (const auto& [field, names] : assignments_in(kind, options.map)) {
        auto found = TRY(find_columns(columns, names));
        mapping[field] = {.columns = std::move(found), .chosen = true};
    }
    for (const auto& [field, value] : assignments_in(kind, options.set)) {
        mapping[field] = {.value = value, .chosen = true};
    }
    // Ignore any spot id column, because it would override the spot that was asked for.
    if (mapping[Field::spot].chosen) mapping[Field::spot_id].chosen = true;
    prefer_chosen_coordinates(mapping);
    for (const auto& name : options.ignore.value_or(Choices{})) {
        const auto column = find_column(columns, name);
        if (!column) return unreadable(fmt::format("has no column {}, which --ignore names", quotable(name)));
        mapping.ignored.insert(*column);
    }
    if (kind == Kind::reservations) apply_layout(columns, mapping);
    recognise_columns(kind, columns, mapping);
    gather_address(columns, mapping);
    if (kind == Kind::lodgings) gather_amenities(columns, mapping);
    if (kind == Kind::reservations) relate_reservation_columns(columns, mapping);
    for (const auto& text : options.value.value_or(Choices{})) {
        const auto meaning = read_meaning(kind, text).value();
        mapping[meaning.field].meanings[meaning.word] = meaning.value;
    }
    return mapping;
}

bool Mapping::uses(std::size_t column) const {
    return amenity_columns.contains(column) || std::ranges::any_of(sources_, [&](const Source& source) {
               return std::ranges::count(source.columns, column) > 0 ||
                      (source.falls_back && std::ranges::count(source.rivals, column) > 0);
           });
}

std::string comparable_value(std::string_view text) {
    return fold(cleaned(text));
}

HeaderWeight header_weight(Kind kind, const Options& options) {
    std::set<std::string> named;
    for (const auto& assignment : assignments_in(kind, options.map)) {
        for (const auto name : split(assignment.text, '+')) named.insert(comparable_name(name));
    }
    return [kind, named](const Columns& headers) {
        int weight = 0;
        std::set<Field> fields;
        for (const auto& header : headers) {
            if (header.empty()) continue;
            if (!named.empty() && named.contains(comparable_name(header))) {
                weight += 3;
            } else if (const auto meaning = recognise(kind, header)) {
                fields.insert(meaning->field);
            }
        }
        return weight + static_cast<int>(fields.size());
    };
}

void check_assignments(Kind kind, const Options& options, FieldErrors& errors) {
    const auto check = [&](std::string_view option, const std::optional<Assignments>& given) {
        if (errors.has_error_in(option)) return;
        for (const auto& text : given.value_or(Assignments{})) {
            if (const auto assignment = read_assignment(kind, text); !assignment)
                errors.add(option, assignment.error());
        }
    };
    check("map", options.map);
    check("set", options.set);
    for (const auto& text : errors.has_error_in("value") ? Choices{} : options.value.value_or(Choices{})) {
        if (const auto meaning = read_meaning(kind, text); !meaning) errors.add("value", meaning.error());
    }
}

}  // namespace posada::importing

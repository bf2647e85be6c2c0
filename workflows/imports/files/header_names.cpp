#include "workflows/imports/files/header_names.hpp"

#include <algorithm>
#include <map>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/vocabulary.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

using HeaderIndex = std::map<std::string, Recognition, std::less<>>;

constexpr std::size_t max_header_bytes = 200;
/// This is added to the rank of a header that is recognised by only one of its parts, such as `properties.name`.
constexpr int nested_rank = 1000;

std::string without_words(std::string_view words, const std::string& section) {
    const auto& unwanted = words_for(section);
    std::string kept;
    for (const auto word : split(words, ' ')) {
        if (!unwanted.has(word)) kept.append(kept.empty() ? "" : " ").append(word);
    }
    return kept;
}

std::string run_together(std::string words) {
    std::erase(words, ' ');
    return words;
}

std::string without_brackets(std::string_view header) {
    const auto open = header.find_first_of("([");
    return std::string(open == 0 ? header : header.substr(0, open));
}

HeaderIndex index_headers(Kind kind) {
    HeaderIndex known;
    for (const auto& info : fields_of(kind)) {
        known[comparable_name(info.name)] = {.field = info.field};
        const auto section = vocabulary().find(fmt::format("{} {}", to_text(kind), info.name));
        if (section == vocabulary().end()) continue;
        for (int rank = 0; const auto& header : section->second.phrases) {
            rank += 2;
            const Recognition meaning{.field = info.field, .rank = rank};
            known.try_emplace(run_together(header), meaning);
            known.try_emplace(run_together(without_words(header, "linking words")), meaning);
        }
    }
    known.erase("");
    return known;
}

std::optional<Recognition> look_up(Kind kind, const std::string& words) {
    static const auto of_lodgings = index_headers(Kind::lodgings);
    static const auto of_reservations = index_headers(Kind::reservations);
    const auto& known = kind == Kind::lodgings ? of_lodgings : of_reservations;
    const auto found = known.find(run_together(words));
    return found != known.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<Recognition> recognise_whole(Kind kind, std::string_view header) {
    const auto words = words_of(without_brackets(header));
    if (const auto exact = look_up(kind, words)) return exact;
    const auto unlinked = without_words(words, "linking words");
    if (const auto exact = look_up(kind, unlinked)) return exact;
    const auto uncounted = kind == Kind::lodgings ? without_words(unlinked, "counting words") : unlinked;
    if (auto loose = look_up(kind, without_words(uncounted, to_text(kind) + " filler"))) {
        // "Number of hotels" and "guest number" are not names, nor is "status date" a status.
        const bool counts = uncounted != unlinked;
        if (counts && (loose->field == Field::name || loose->field == Field::address)) return std::nullopt;
        ++loose->rank;
        return loose;
    }
    const auto numbered = look_up(kind, unlinked.substr(0, unlinked.find_last_not_of("0123456789") + 1));
    return numbered && numbered->field == Field::images ? numbered : std::nullopt;
}

/// Only known wrappers are looked into, because `owner.name` is not the lodging's name.
bool is_wrapper(std::string_view name) {
    return is_among(comparable_name(name),
                    "properties|attributes|fields|data|record|details|info|tags|basicdata|geodata|location|address|"
                    "direccion|ubicacion|contact|contacto|guests|stay|dates|source");
}

std::string_view unwrapped(std::string_view header) {
    header = header.substr(0, max_header_bytes);
    if (const auto dot = header.find('.'); dot != std::string_view::npos && is_wrapper(header.substr(0, dot)))
        header.remove_prefix(dot + 1);
    return header;
}

std::string address_part(std::string_view header) {
    return without_words(words_of(unwrapped(header)), "linking words");
}

}  // namespace

std::optional<Recognition> recognise(Kind kind, std::string_view header) {
    if (header.size() > max_header_bytes) return std::nullopt;
    if (const auto whole = recognise_whole(kind, header)) return whole;
    const auto dot = header.find('.');
    if (dot == std::string_view::npos) return std::nullopt;

    const auto outer = header.substr(0, dot);
    const auto inner = header.substr(dot + 1);
    std::optional<Recognition> part;
    if (is_among(comparable_name(inner), "value|text|content|es|en|url|amount")) {
        part = recognise_whole(kind, outer);
    } else if (is_wrapper(outer)) {
        part = recognise(kind, inner);
        if (part && part->field == Field::name && comparable_name(outer).starts_with("contact")) return std::nullopt;
    }
    if (part) part->rank += nested_rank;
    return part;
}

std::optional<Amenity> amenity_headed(std::string_view header) {
    const auto amenity = read_amenity(without_words(words_of(unwrapped(header)), "before an amenity"));
    return amenity ? std::optional(*amenity) : std::nullopt;
}

std::string comparable_name(std::string_view name) {
    const auto key = run_together(words_of(name));
    return key.empty() ? cleaned(name) : key;
}

bool is_street_prefix(std::string_view header) {
    return words_for("before the street").has(address_part(header));
}

bool is_street_suffix(std::string_view header) {
    return words_for("after the street").has(address_part(header));
}

bool is_house_number(std::string_view header) {
    return words_for("house number").has(address_part(header));
}

}  // namespace posada::importing

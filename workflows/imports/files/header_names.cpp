#include "workflows/imports/files/header_names.hpp"

#include <algorithm>
#include <map>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

using Vocabulary = std::map<std::string, Recognition, std::less<>>;

constexpr std::string_view linking_words = "de|del|d|la|el|los|las|of|the";
constexpr std::size_t max_header_bytes = 200;
/// This is added to the rank of a header that is recognised by only one of its parts, such as `properties.name`.
constexpr int nested_rank = 1000;

std::string without_words(std::string_view words, std::string_view unwanted) {
    std::string kept;
    for (const auto word : split(words, ' ')) {
        if (!is_among(word, unwanted)) kept.append(kept.empty() ? "" : " ").append(word);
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

Vocabulary make_vocabulary(Kind kind) {
    Vocabulary known;
    for (const auto& info : fields_of(kind)) {
        known[comparable_name(info.name)] = {.field = info.field};
        int rank = 0;
        for (const auto header : split(info.headers, '|')) {
            rank += 2;
            const Recognition meaning{.field = info.field, .rank = rank};
            known.try_emplace(run_together(std::string(header)), meaning);
            known.try_emplace(run_together(without_words(header, linking_words)), meaning);
        }
    }
    known.erase("");
    return known;
}

std::optional<Recognition> look_up(Kind kind, const std::string& words) {
    static const auto of_lodgings = make_vocabulary(Kind::lodgings);
    static const auto of_reservations = make_vocabulary(Kind::reservations);
    const auto& known = kind == Kind::lodgings ? of_lodgings : of_reservations;
    const auto found = known.find(run_together(words));
    return found != known.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<Recognition> recognise_whole(Kind kind, std::string_view header) {
    const auto words = words_of(without_brackets(header));
    if (const auto exact = look_up(kind, words)) return exact;
    const auto unlinked = without_words(words, linking_words);
    if (const auto exact = look_up(kind, unlinked)) return exact;
    if (auto loose = look_up(kind, without_words(unlinked, filler_words(kind)))) {
        // "Number of hotels" and "guest number" are not names, nor is "status date" a status.
        const bool counts = without_words(unlinked, "number|numero|no|n|num|nro|cantidad|total") != unlinked;
        if (counts && (loose->field == Field::name || loose->field == Field::address)) return std::nullopt;
        ++loose->rank;
        return loose;
    }
    const auto numbered = look_up(kind, unlinked.substr(0, unlinked.find_last_not_of("0123456789") + 1));
    return numbered && numbered->field == Field::images ? numbered : std::nullopt;
}

std::string address_part(std::string_view header) {
    return without_words(words_of(header.substr(0, max_header_bytes)), linking_words);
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
    } else if (is_among(comparable_name(outer),
                        "properties|attributes|fields|data|record|details|info|tags|basicdata|geodata|location|address|"
                        "direccion|ubicacion|contact|contacto|guests|stay|dates|source")) {
        // Look only inside known wrappers, because `owner.name` is not the lodging's name.
        part = recognise(kind, inner);
        if (part && part->field == Field::name && comparable_name(outer).starts_with("contact")) return std::nullopt;
    }
    if (part) part->rank += nested_rank;
    return part;
}

std::string comparable_name(std::string_view name) {
    const auto key = run_together(words_of(name));
    return key.empty() ? cleaned(name) : key;
}

bool is_street_prefix(std::string_view header) {
    return is_among(address_part(header),
                    "via tipo|tipo via|tipovia|tipus via|clase via|clase vial|tipo vial|house number|building number|"
                    "street number|addr housenumber");
}

bool is_street_suffix(std::string_view header) {
    return is_among(address_part(header),
                    "numero|num|nro|no|n|number|altura|via numero|numero via|numero puerta|km|bloque|portal|escalera|"
                    "escala|planta|piso|pis|puerta|porta|street type|street suffix|address 2|address2|address line 2|"
                    "address line2|address 3|address3|address line 3|address line3|direccion 2|suite|floor");
}

}  // namespace posada::importing

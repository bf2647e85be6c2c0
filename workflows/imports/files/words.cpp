#include "workflows/imports/files/words.hpp"

#include <algorithm>
#include <array>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/numbers.hpp"

namespace posada::importing {
namespace {

/// The index of the first list of spellings that contains the text.
template <std::size_t Size>
std::optional<int> place_among(std::string_view text, const std::array<std::string_view, Size>& spellings) {
    const auto found = std::ranges::find_if(spellings, [&](auto choices) { return is_among(text, choices); });
    return found != spellings.end() ? std::optional(static_cast<int>(found - spellings.begin())) : std::nullopt;
}

int count_star_signs(std::string_view text) {
    int count = 0;
    for (const std::string_view sign : {"*", "★", "⭐"}) {
        for (auto at = text.find(sign); at != std::string_view::npos; at = text.find(sign, at + 1)) ++count;
    }
    return count;
}

/// The only whole number in the text, or 0 if there are several or it has a fraction.
int only_number_in(std::string_view text) {
    const auto first = text.find_first_of("0123456789");
    auto number = text.substr(first, text.find_last_of("0123456789") + 1 - first);
    for (const std::string_view tail : {".0", ",0", ".00", ",00", "/5"}) {
        if (number.ends_with(tail)) number.remove_suffix(tail.size());
    }
    const bool negative = text.starts_with('-') && first == 1;
    return negative ? 0 : parse_integer<int>(number).value_or(0);
}

int stars_in_words(const std::string& words) {
    constexpr std::array<std::string_view, 5> counts{"one|un|una|uno", "two|dos", "three|tres", "four|cuatro|quatre",
                                                     "five|cinco|cinc"};
    for (const auto word : split(words, ' ')) {
        if (const auto place = place_among(word, counts)) return *place + 1;
    }
    return 0;
}

}  // namespace

Parsed<std::optional<int>> read_stars(std::string_view text) {
    const auto words = words_of(text);
    if (is_among(words,
                 "sin categoria|sin categorizar|sin clasificar|sin clasificacion|sin estrellas|no categorizado|s c|sc|"
                 "no aplica|no procede|unrated|not rated|unclassified|ungraded|no stars|none|na")) {
        return std::nullopt;
    }
    const auto folded = fold(text);
    int stars = count_star_signs(text);
    if (folded.find_first_of("0123456789") != std::string::npos) {
        // An ordinal class is not a number of stars, because first class is the best.
        stars = text.contains("ª") || text.contains("º") ? 0 : only_number_in(folded);
    } else if (const int spelled = stars_in_words(words); spelled != 0) {
        stars = spelled;
    }
    if (stars < 1 || stars > 5) return must("be a whole number of stars from 1 to 5");
    return stars;
}

Parsed<bool> read_yes_or_no(std::string_view text) {
    constexpr std::array<std::string_view, 2> spellings{
        "false|f|no|n|0|0 0|off|falso|closed|cerrado|cerrada|inactive|inactivo|inactiva|baja|unavailable|no disponible",
        "true|t|yes|y|1|1 0|on|x|si|s|v|verdadero|open|abierto|abierta|active|activo|activa|alta|available|disponible"};
    if (const auto place = place_among(words_of(ascii_lower(text)), spellings)) return *place == 1;
    return must("be yes or no");
}

Parsed<Status> read_status(std::string_view text) {
    if (const auto exact = from_text<Status>(text)) return exact;
    // These are in the order of Status.
    constexpr std::array<std::string_view, 8> spellings{
        "held|hold|on hold|retenida",
        "created|new|booked|reserved|creada|creado|nueva|reservada|reservado",
        "pending payment|pendingpayment|pending|unpaid|awaiting payment|payment pending|pendiente|pendiente de pago|"
        "pendiente pago",
        "accepted|confirmed|ok|paid|completed|complete|stayed|check out|checkout|checked out|check in|checkin|"
        "checked in|in house|departed|past guest|aceptada|aceptado|confirmada|confirmado|pagada|pagado|completada|"
        "completado|finalizada|finalizado|alojado",
        "rejected|declined|denied|rechazada|rechazado|denegada",
        "expired|expirada|expirado|caducada|vencida",
        "cancelled|canceled|cancel|cancelled by guest|canceled by guest|cancelled by hotel|cancelled by host|"
        "canceled by host|cancelada|cancelado|anulada|anulado",
        "no show|noshow|no presentado|no presentada|no se presento"};
    if (const auto place = place_among(words_of(ascii_lower(text)), spellings)) return static_cast<Status>(*place);
    return from_text<Status>(text);
}

Parsed<Pricing> read_pricing(std::string_view text) {
    constexpr std::array<std::string_view, 2> spellings{
        "per guest|perguest|per person|guest|person|por persona|por huesped|persona",
        "per room|perroom|room|per unit|por habitacion|habitacion|por unidad"};
    if (const auto place = place_among(words_of(ascii_lower(text)), spellings)) return static_cast<Pricing>(*place);
    return from_text<Pricing>(text);
}

Parsed<Currency> read_currency(std::string_view text) {
    if (const auto code = Currency::parse(text); code && code->is_known()) return code;
    if (const auto named = currency_named_in(text)) return *named;
    return must("be an ISO 4217 code such as USD");
}

}  // namespace posada::importing

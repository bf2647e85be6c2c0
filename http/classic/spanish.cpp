#include "http/classic/spanish.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace posada::http::classic {
namespace {

using Glossary = std::vector<std::pair<std::string_view, std::string_view>>;

/// Returns the translation of the first phrase in the glossary that `english` contains.
std::string_view look_up(const Glossary& glossary, std::string_view english, std::string_view otherwise) {
    const auto found = std::ranges::find_if(glossary, [&](const auto& entry) { return english.contains(entry.first); });
    return found == glossary.end() ? otherwise : found->second;
}

std::string_view field_in_spanish(std::string_view field) {
    static const Glossary fields{{"firstName", "El nombre"},
                                 {"lastName", "El apellido"},
                                 {"userName", "El nombre de usuario"},
                                 {"name", "El nombre"},
                                 {"description", "La descripción"},
                                 {"text", "El comentario"},
                                 {"email", "El correo electrónico"},
                                 {"password", "La contraseña"},
                                 {"address", "La dirección"},
                                 {"stars", "La cantidad de estrellas"},
                                 {"score", "El puntaje"},
                                 {"price", "El precio por noche"},
                                 {"images[", "Cada imagen"},
                                 {"images", "La lista de imágenes"},
                                 {"image", "La imagen"},
                                 {"categoryIds", "La lista de categorías"},
                                 {"regionId", "La región"},
                                 {"spotId", "El punto turístico"},
                                 {"roomType", "El tipo de habitación"},
                                 {"checkIn", "La fecha de entrada"},
                                 {"checkOut", "La fecha de salida"},
                                 {"adults", "La cantidad de huéspedes"},
                                 {"children", "La cantidad de niños"},
                                 {"babies", "La cantidad de bebés"},
                                 {"retirees", "La cantidad de jubilados"},
                                 {"guests", "La cantidad de huéspedes"}};
    return look_up(fields, field, "Un dato de la solicitud");
}

/// Returns the numbers in the text, in order, padded with empty strings to at least two.
std::vector<std::string_view> numbers_in(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    std::vector<std::string_view> numbers;
    for (auto at = text.find_first_of(digits); at != std::string_view::npos; at = text.find_first_of(digits, at)) {
        numbers.push_back(text.substr(at, text.find_first_not_of(digits, at) - at));
        at += numbers.back().size();
    }
    numbers.resize(std::max<std::size_t>(numbers.size(), 2));
    return numbers;
}

std::string field_error_in_spanish(std::string_view field, std::string_view message) {
    static const Glossary errors{{"is required", "no puede faltar"},
                                 {"not be empty", "no puede faltar"},
                                 {"whole number from", "debe estar entre {} y {}"},
                                 {"items", "debe tener entre {} y {} elementos"},
                                 {"have at least", "debe tener al menos {} caracteres"},
                                 {"characters", "debe tener como máximo {} caracteres"},
                                 {"one line", "debe ocupar una sola línea"},
                                 {"e-mail address", "debe ser una dirección válida"},
                                 {"https URL", "debe ser una URL http, https o relativa"},
                                 {"nights after", "debe estar a {} noches de la entrada como máximo"},
                                 {"after checkIn", "debe ser posterior a la de entrada"},
                                 {"in the past", "no puede estar en el pasado"},
                                 {"years ahead", "debe estar dentro de los próximos {} años"},
                                 {"an adult or a retiree", "debe incluir un adulto o un jubilado"},
                                 {"decimal", "tiene más decimales de los que admite la moneda"},
                                 {"must name", "no existe"}};
    const auto numbers = numbers_in(message);
    const std::string_view otherwise = "tiene un valor incorrecto";
    const auto pattern = message.contains("Unicode") ? otherwise : look_up(errors, message, otherwise);
    return fmt::format("{} {}.", field_in_spanish(field), fmt::format(fmt::runtime(pattern), numbers[0], numbers[1]));
}

std::string_view missing_in_spanish(std::string_view detail) {
    static const Glossary things{{"lodging", "El hospedaje no existe."},   {"spot", "El punto turístico no existe."},
                                 {"reservation", "La reserva no existe."}, {"review", "La reseña no existe."},
                                 {"account", "El usuario no existe."},     {"region", "La región no existe."},
                                 {"category", "La categoría no existe."}};
    return look_up(things, detail, "No se encontró lo que se pidió.");
}

std::string_view namesake_in_spanish(std::string_view detail) {
    static const Glossary things{{"account", "Ya existe un usuario con ese correo electrónico."},
                                 {"lodging", "Ya existe un hospedaje con ese nombre en el punto turístico."},
                                 {"spot", "Ya existe un punto turístico con ese nombre."}};
    return look_up(things, detail, "Ese nombre ya está en uso.");
}

std::string_view refusal_in_spanish(const Problem& problem) {
    switch (problem.code) {
        case Code::invalid_request: return "La solicitud no es válida.";
        case Code::unauthenticated: return "Debe iniciar sesión para realizar esta acción.";
        case Code::forbidden: return "Su sesión no es válida o no tiene permiso para realizar esta acción.";
        case Code::not_found: return missing_in_spanish(problem.detail);
        case Code::no_reservations: return "No hay reservas en ese punto turístico para esas fechas.";
        case Code::method_not_allowed: return "Esa ruta no admite ese método.";
        case Code::sold_out: return "No quedan habitaciones libres en esas fechas.";
        case Code::lodging_closed: return "El hospedaje no está disponible.";
        case Code::night_closed: return "El hospedaje está cerrado en alguna de esas noches.";
        case Code::stay_too_short: return "La estadía es más corta que el mínimo del hospedaje.";
        case Code::stay_too_long: return "La estadía es más larga que el máximo del hospedaje.";
        case Code::outside_booking_window: return "El hospedaje no acepta reservas con esa anticipación.";
        case Code::arrival_closed: return "El hospedaje no recibe huéspedes ese día.";
        case Code::departure_closed: return "El hospedaje no admite salidas ese día.";
        case Code::too_many_guests: return "El hospedaje no tiene habitaciones para tantos huéspedes.";
        case Code::already_reviewed: return "La reserva ya tiene una reseña.";
        case Code::name_taken: return namesake_in_spanish(problem.detail);
        case Code::has_spots: return "La región tiene puntos turísticos.";
        case Code::last_admin: return "No se puede eliminar al último administrador.";
        case Code::too_large: return "La solicitud es demasiado grande.";
        case Code::unsupported_media_type: return "El cuerpo de la solicitud debe ser application/json.";
        case Code::rate_limited:
            return problem.detail.contains("room-nights")
                       ? "Son más habitaciones y noches de las que se pueden reservar en un día; consulte al hospedaje."
                       : "Hubo demasiados intentos; espere un momento.";
        case Code::internal_error: return "Ocurrió un error en el servidor.";
        case Code::unavailable: return "El servidor no está disponible y no se guardó nada; intente de nuevo.";
        case Code::outcome_unknown: return "No se pudo confirmar si se guardó; verifíquelo antes de repetir.";
        default: return "No se puede realizar esa acción en este momento.";
    }
}

}  // namespace

std::string in_spanish(const Problem& problem) {
    if (problem.errors.empty()) return std::string(refusal_in_spanish(problem));
    const auto& [field, messages] = *problem.errors.by_field().begin();
    return field_error_in_spanish(field, messages.front());
}

}  // namespace posada::http::classic

#include "http/openapi_examples.hpp"

#include <map>

#include "domain/json/schema.hpp"

namespace posada::http {
namespace {

/// Example values, keyed by a field's name and its format, or else its type. Together they describe one stay.
constexpr std::string_view telling_values = R"({
  "name string": "Casa del Faro", "lodgingName string": "Casa del Faro", "address string": "Calle del Faro 12",
  "description string": "Six rooms by the lighthouse.", "phone string": "+598 4470 0000",
  "confirmationMessage string": "Check-in is from 14:00.", "text string": "Quiet and clean.",
  "image string": "https://example.com/faro.jpg", "images string": "https://example.com/faro.jpg",
  "firstName string": "First", "lastName string": "Last", "email string": "guest@example.com",
  "roomType string": "double", "code string": "double", "period string": "2030-01", "checkOut date": "2030-01-16",
  "adults integer": 2, "children integer": 0, "babies integer": 0, "retirees integer": 0, "pageSize integer": 20,
  "stars integer": 3, "score integer": 5, "score number": 4.5, "units integer": 6, "unitsLeft integer": 5,
  "maxGuests integer": 2, "holdSeconds integer": 900, "freeDays integer": 7, "feePercent integer": 50,
  "open boolean": true
})";

std::string text_at(const json::Value& schema, std::string_view keyword) {
    const auto* member = schema.find(keyword);
    return member != nullptr ? member->text : "";
}

json::Value plain_example(const json::Value& schema, std::string_view name) {
    static const auto known = json::parse(telling_values).value();
    const auto type = text_at(schema, "type");
    if (const auto* dated = known.find(fmt::format("{} {}", name, text_at(schema, "format")))) return *dated;
    for (const auto* keyword : {"examples", "enum"}) {
        if (const auto* listed = schema.find(keyword)) return listed->children.front();
    }
    if (const auto* least = schema.find("minimum")) return *least;
    if (const auto* told = known.find(fmt::format("{} {}", name, type))) return *told;
    if (type == "string") return json::Value::string("…");
    if (type == "boolean") return json::Value::boolean(false);
    return type.empty() ? json::Value::object() : json::Value::number(1);
}

}  // namespace

json::Value example_of(const json::Value& given, const json::Value& definitions, std::string_view name) {
    const auto& schema = json::Schemas::without_null(given);
    if (const auto target = text_at(schema, "$ref"); !target.empty()) {
        return example_of(*definitions.find(target.substr(target.rfind('/') + 1)), definitions, name);
    }
    if (const auto* item = schema.find("items")) return json::Value::array().push(example_of(*item, definitions, name));
    const auto* properties = schema.find("properties");
    if (properties == nullptr) return plain_example(schema, name);
    auto object = json::Value::object();
    for (const auto& property : properties->children) {
        object.set(property.key, example_of(property, definitions, property.key));
    }
    return object;
}

std::string_view meaning_of_parameter(std::string_view name) {
    static const std::map<std::string_view, std::string_view> meanings{
        {"page", "Which page of the list, from 1."},
        {"pageSize", "Items on a page; 20 if not given."},
        {"q", "Keywords. Each must start a word, ignoring case and accents."},
        {"region", "Only this region's."},
        {"category", "Only those that have all of these categories."},
        {"spot", "The id of a tourist spot."},
        {"lodging", "The id of a lodging."},
        {"reservation", "The id of a reservation."},
        {"roomType", "The code of a room type."},
        {"checkIn", "The day of arrival."},
        {"checkOut", "The day of departure, whose night is not part of the stay."},
        {"adults", "Guests of 13 or older. With no guests given, a search is for one adult."},
        {"children", "Guests of 2 to 12."},
        {"babies", "Guests under 2."},
        {"retirees", "Guests of 70 or older."},
        {"rooms", "How many rooms; 1 if not given."},
        {"currency", "Only lodgings that charge in it. Nothing is converted."},
        {"from", "The first day of the range."},
        {"to", "The last day of the range, which is included."},
        {"match", "`overlap` (the default) counts a stay with a night in the range, `within` one wholly inside it."},
        {"asOf", "Answer as the books stood at this instant."},
        {"cursor", "From the previous answer, to read on from there."},
        {"cancelReservations", "Cancel its coming reservations, which otherwise stand in the way."}};
    const auto found = meanings.find(name);
    return found != meanings.end() ? found->second : "";
}

}  // namespace posada::http

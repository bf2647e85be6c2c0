#include "cli/client/stay.hpp"

#include "cli/client/commands.hpp"
#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/stay.hpp"

namespace posada::cli::client {
namespace {

struct TypedStay : Guests {
    Date check_in;
    std::optional<Date> check_out;
    std::optional<Count<1, Stay::max_nights>> nights;
    std::optional<RoomCount> rooms;

    void check(FieldErrors& errors) const {
        if (check_out && nights) errors.add("nights", "must not be given together with --check-out");
        if (!check_out && !nights) errors.add("checkOut", "is required, unless --nights is given");
    }
};
BOOST_DESCRIBE_STRUCT(TypedStay, (Guests), (check_in, check_out, nights, rooms))

}  // namespace

std::vector<Option> stay_options(std::vector<Option> first, const std::vector<Option>& others) {
    first.insert(first.end(), {{.name = "check-in", .help = "The day of arrival, as YYYY-MM-DD", .required = true},
                               {.name = "check-out", .help = "The day of departure"},
                               {.name = "nights", .help = "The number of nights, instead of --check-out"},
                               {.name = "adults", .help = "Guests of 13 or older (default: 1, if no guests are given)"},
                               {.name = "children", .help = "Guests of 2 to 12"},
                               {.name = "babies", .help = "Guests under 2"},
                               {.name = "retirees", .help = "Guests of 70 or older"},
                               {.name = "rooms", .help = "How many rooms (default: 1)"},
                               {.name = "age",
                                .help = "The age of a guest under 18, who is also counted above; some taxes need it",
                                .kind = Option::Kind::repeated},
                               {.name = "residence",
                                .help = "The country that the guests live in, such as AR (default: the lodging's)"},
                               {.name = "promo-code", .help = "A promo code"}});
    first.insert(first.end(), others.begin(), others.end());
    return client_options(std::move(first));
}

Result<json::Value> stay_fields(const Arguments& arguments) {
    auto given = json::Value::object();
    for (const auto& [name, value] : query_of(
             arguments, {"check-in", "check-out", "nights", "adults", "children", "babies", "retirees", "rooms"})) {
        given.set(name, value);
    }
    const auto stay = TRY(json::read<TypedStay>(given, {.from_strings = true}));
    const bool any_guest = stay.adults || stay.children || stay.babies || stay.retirees;
    auto fields =
        json::Value::object()
            .set("checkIn", to_text(stay.check_in))
            .set("checkOut", to_text(stay.nights ? stay.check_in + Days(stay.nights->value) : *stay.check_out))
            .set("rooms", json::Value::number(stay.rooms.value_or(RoomCount{})))
            .set("guests", TRY(json::parse(json::write(any_guest ? stay.party() : Party{.adults = 1}))));
    for (const auto& [name, value] : query_of(arguments, {"residence", "promo-code"})) fields.set(name, value);
    for (const auto& typed : arguments.values("age")) {
        const auto age = parse_integer<int>(typed);
        if (!age) return invalid("age", "must be a whole number");
        fields["guests"]["ages"].push(json::Value::number(*age));
    }
    return fields;
}

}  // namespace posada::cli::client

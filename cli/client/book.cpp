#include "cli/client/names.hpp"
#include "cli/client/reservation_view.hpp"
#include "cli/client/stay.hpp"
#include "domain/json/write.hpp"
#include "domain/unicode.hpp"

namespace posada::cli::client {
namespace {

/// Returns the code of the room type whose code or name is `typed`. Anything else is left for the server to reject.
std::string room_type_code(ApiClient& api, const std::string& lodging_id, const std::string& typed) {
    auto lodging = api.get("/lodgings/" + lodging_id).value_or(json::Value{});
    std::vector<std::string> codes;
    for (auto& room : lodging["roomTypes"].children) {
        const auto code = room["code"].text;
        if (code == typed) return code;
        if (fold(code) == fold(typed) || fold(room["name"].text) == fold(typed)) codes.push_back(code);
    }
    return codes.size() == 1 ? codes.front() : typed;
}

Result<json::Value> send_booking(ApiClient& api, const json::Value& booking, const std::optional<std::string>& key) {
    if (!key) return api.write("POST", "/reservations", booking);
    if (trim(*key).empty() || quotable(*key) != *key)
        return invalid("idempotencyKey", "must be one line of 1 to 120 bytes");
    const ClientRequest request{.method = "POST",
                                .target = "/api/v1/reservations",
                                .headers = {{"Idempotency-Key", *key}},
                                .body = json::write(booking)};
    return TRY(api.send(request)).json();
}

Result<Shown> book_stay(const Arguments& arguments) {
    auto booking = TRY(stay_fields(arguments));
    for (const auto& [name, value] : query_of(arguments, {"expected-total", "language", "rate-plan", "nightly-price"}))
        booking.set(name, value);
    for (const auto& code : arguments.values("extra")) booking["extras"].push(json::Value::string(code));
    for (const auto& [name, value] : query_of(arguments, {"first-name", "last-name", "email", "phone"})) {
        booking["contact"].set(name, value);
    }
    if (arguments.contains("override-rules")) booking.set("overrideRules", json::Value::boolean(true));
    booking.set("hold", json::Value::boolean(arguments.contains("hold")));

    ApiClient api(arguments);
    const auto lodging = TRY(lodging_id_of(api, arguments, Naming::whole)).value_or("");
    booking.set("lodgingId", lodging);
    if (const auto room = arguments.value("room-type")) booking.set("roomType", room_type_code(api, lodging, *room));
    auto shown = shown_reservation(TRY(send_booking(api, booking, arguments.value("idempotency-key"))));
    shown.for_people += "\nKeep the code: `posada reservation CODE` shows, confirms or cancels this reservation.\n";
    if (shown.for_programs["depositDue"].kind == json::Kind::string)
        shown.for_people += "It stands once its deposit is paid: `posada pay CODE` gives the page for that.\n";
    return shown;
}

}  // namespace

Subcommand book_command() {
    return {
        .name = "book",
        .help = "Book a stay, or hold it, and print its code",
        .options = stay_options(
            {{.name = "lodging",
              .help = "Its whole name, or its id",
              .kind = Option::Kind::positional,
              .required = true},
             {.name = "spot", .help = "The lodging's tourist spot, if several have its name"},
             {.name = "room-type", .help = "Its code or name; needed if the lodging has several"}},
            {{.name = "first-name", .help = "The guest's first name", .required = true},
             {.name = "last-name", .help = "The guest's last name", .required = true},
             {.name = "email", .help = "The guest's e-mail address; only staff may leave it out"},
             {.name = "phone", .help = "The guest's phone number"},
             {.name = "rate-plan", .help = "The plan's code, as `search` shows it (default: base)"},
             {.name = "extra", .help = "The code of an extra to add", .kind = Option::Kind::repeated},
             {.name = "language", .help = "Of the guest's mail: es (default) or en"},
             {.name = "expected-total", .help = "Book only if the total is still this"},
             {.name = "nightly-price", .help = "For staff: the price of each room and night"},
             {.name = "override-rules",
              .help = "For staff: pass over stay rules and closures, and allow past nights",
              .kind = Option::Kind::flag},
             {.name = "hold", .help = "Only keep the rooms for a while, until confirmed", .kind = Option::Kind::flag},
             {.name = "idempotency-key", .help = "Running again with the same key does not book twice"}}),
        .run = showing(book_stay)};
}

}  // namespace posada::cli::client

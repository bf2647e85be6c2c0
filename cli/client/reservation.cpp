#include "cli/client/reservation_view.hpp"
#include "domain/reservation_code.hpp"

namespace posada::cli::client {
namespace {

/// A reservation, and a client that may act on it.
struct Opened {
    ApiClient api;
    json::Value reservation;
};

Result<Opened> open_at(const Arguments& arguments, std::string_view path) {
    ApiClient api(arguments);
    auto reservation = TRY(api.get(path));
    return Opened{.api = std::move(api), .reservation = std::move(reservation)};
}

Result<Opened> open_as_guest(Arguments arguments, const ReservationCode& code) {
    arguments["token"] = {code.text()};
    auto opened = open_at(arguments, "/reservations/mine");
    if (opened || opened.error().code != Code::unauthenticated) return opened;
    return refuse(Code::not_found, "No reservation has that code. To open one by its id, staff set POSADA_TOKEN.");
}

Result<Opened> open_reservation(const Arguments& arguments) {
    const auto typed = arguments.value("reservation").or_else([&] { return arguments.value("token"); }).value_or("");
    const auto code = ReservationCode::parse(typed);
    if (!code) return invalid("the reservation", "must be given by its code or its id");
    // A UUID may be an id, or a code in the format of the classic routes.
    if (!Uuid::parse(typed) || arguments.value("token").value_or(typed) == typed)
        return open_as_guest(arguments, *code);
    auto by_id = open_at(arguments, "/reservations/" + typed);
    if (by_id) return by_id;
    auto by_code = open_as_guest(arguments, *code);
    return by_code ? std::move(by_code) : std::move(by_id);
}

Result<std::optional<std::string>> wanted_status(const Arguments& arguments) {
    auto wanted = arguments.values("status");
    if (arguments.contains("cancel")) wanted.emplace_back("cancelled");
    if (arguments.contains("confirm")) wanted.emplace_back("created");
    if (wanted.size() > 1) return refuse(Code::invalid_request, "Give only one of --cancel, --confirm and --status.");
    if (!wanted.empty()) return wanted.front();
    if (arguments.contains("description"))
        return invalid("description", "must go with --cancel, --confirm or --status");
    if (arguments.contains("fee")) return invalid("fee", "must go with --status");
    return std::nullopt;
}

Result<Shown> show_or_update(const Arguments& arguments) {
    const auto status = TRY(wanted_status(arguments));
    auto opened = TRY(open_reservation(arguments));
    if (!status) return shown_reservation(opened.reservation);

    auto update = json::Value::object().set("status", *status);
    for (const auto& [name, value] : query_of(arguments, {"description", "fee"})) update.set(name, value);
    // A guest may read a code out to staff, so --status uses the staff's own token if there is one.
    ApiClient staff(arguments);
    auto& api = arguments.contains("status") && arguments.contains("token") ? staff : opened.api;
    const auto path = fmt::format("/reservations/{}/status", opened.reservation["id"].text);
    return shown_reservation(TRY(api.write("PUT", path, update)));
}

}  // namespace

Result<std::string> reservation_path(const Arguments& arguments) {
    return "/reservations/" + TRY(open_reservation(arguments)).reservation["id"].text;
}

Subcommand reservation_command() {
    return {
        .name = "reservation",
        .help = "Show a reservation, cancel it, confirm a hold, or set its status",
        .options = client_options(
            {{.name = "reservation",
              .help = "Its code, or for staff its id (default: the code in POSADA_TOKEN)",
              .kind = Option::Kind::positional},
             {.name = "cancel", .help = "Cancel it; the lodging's policy may charge a fee", .kind = Option::Kind::flag},
             {.name = "confirm", .help = "Turn a hold into a booking", .kind = Option::Kind::flag},
             {.name = "status",
              .help = "For staff: created, pending_payment, accepted, rejected, expired, cancelled or no_show"},
             {.name = "description", .help = "A note on the new status"},
             {.name = "fee", .help = "For staff, with --status cancelled or no_show: an amount, or policy"}}),
        .run = showing(show_or_update)};
}

}  // namespace posada::cli::client

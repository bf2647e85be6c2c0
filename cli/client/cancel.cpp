#include "cli/client/commands.hpp"

namespace posada::cli::client {
namespace {

Result<Shown> cancel_several(const Arguments& arguments) {
    auto ids = json::Value::array();
    for (const auto& id : arguments.values("id")) ids.push(json::Value::string(id));
    auto body = json::Value::object().set("reservationIds", std::move(ids));
    if (const auto description = arguments.value("description")) body.set("description", *description);
    if (arguments.contains("correct-past")) body.set("correctPast", json::Value::boolean(true));

    auto report = TRY(ApiClient(arguments).write("POST", "/cancellations", body));
    auto text = fmt::format("Cancelled: {}\n", report["cancelled"].children.size());
    for (auto& skipped : report["skipped"].children) {
        text += fmt::format("Skipped {}: {}\n", skipped["id"].text, skipped["reason"].text);
    }
    return Shown{.for_programs = std::move(report), .for_people = std::move(text)};
}

}  // namespace

Subcommand cancel_command() {
    return {.name = "cancel",
            .help = "For staff: cancel up to 1000 reservations at once, without a fee",
            .options = client_options(
                {{.name = "id", .help = "A reservation's id", .kind = Option::Kind::repeated, .required = true},
                 {.name = "description", .help = "A note for each guest"},
                 {.name = "correct-past",
                  .help = "Also cancel the stays that have a night in the past",
                  .kind = Option::Kind::flag}}),
            .run = showing(cancel_several)};
}

}  // namespace posada::cli::client

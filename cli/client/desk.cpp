#include <unistd.h>

#include "cli/client/names.hpp"
#include "cli/client/reservation_view.hpp"
#include "cli/client/table.hpp"

// The front desk's everyday steps. The rest of its work is in the web app and the API.
namespace posada::cli::client {
namespace {

using enum Column::Align;

Result<Shown> find_guest(const Arguments& arguments) {
    ApiClient api(arguments);
    Query query{{"q", arguments.value("text").value_or("")}, {"sort", "check_in_desc"}, {"pageSize", "50"}};
    if (const auto lodging = TRY(lodging_id_of(api, arguments, Naming::partial)))
        query.emplace_back("lodging", *lodging);
    auto page = TRY(api.get("/reservations", query));
    auto rows = page["items"];
    for (auto& row : rows.children) {
        auto contact = row["contact"];
        row.set("lastName", contact["lastName"].text).set("firstName", contact["firstName"].text);
    }
    const auto table = as_table({{"LAST NAME", "lastName"},
                                 {"FIRST NAME", "firstName"},
                                 {"LODGING", "lodgingName"},
                                 {"CHECK-IN", "checkIn"},
                                 {"CHECK-OUT", "checkOut"},
                                 {"STATUS", "status"},
                                 {"ID", "id"}},
                                rows);
    auto text = fmt::format("{}Shown: {} of {}\n", rows.children.empty() ? "" : table, rows.children.size(),
                            page["total"].text);
    return Shown{.for_programs = std::move(page), .for_people = std::move(text)};
}

Result<Shown> take_step(std::string_view step, const Arguments& arguments) {
    const auto path = fmt::format("{}/{}", TRY(reservation_path(arguments)), step);
    auto body = json::Value::object();
    if (arguments.contains("force")) body.set("force", json::Value::boolean(true));
    return shown_reservation(
        TRY(ApiClient(arguments).write(arguments.contains("undo") ? "DELETE" : "POST", path, body)));
}

Result<Shown> show_folio(const Arguments& arguments) {
    const auto path = TRY(reservation_path(arguments));
    ApiClient api(arguments);
    if (arguments.contains("pay") != arguments.contains("method")) return invalid("pay", "and --method go together");
    if (const auto amount = arguments.value("pay")) {
        TRY(api.write(
            "POST", path + "/payments",
            json::Value::object().set("amount", *amount).set("method", arguments.value("method").value_or(""))));
    }
    auto folio = TRY(api.get(path + "/folio"));
    const auto lines =
        as_table({{"DATE", "date"}, {"KIND", "kind"}, {"DESCRIPTION", "description"}, {"AMOUNT", "amount", right}},
                 folio["lines"]);
    auto sums = json::Value::object();
    for (const auto& [label, name] : {std::pair("Charged", "charged"), {"Paid", "paid"}, {"Balance", "balance"}})
        sums.set(label, folio[name].text + ' ' + folio["currency"].text);
    auto text = lines + '\n' + as_labelled_lines(sums);
    for (auto& refund : folio["pendingRefunds"].children)
        text += fmt::format("A refund of {} {} is under way.\n", refund["amount"].text, folio["currency"].text);
    return {{.for_programs = std::move(folio), .for_people = std::move(text)}};
}

Result<Shown> show_payment_page(const Arguments& arguments) {
    const auto path = TRY(reservation_path(arguments));
    auto body = json::Value::object();
    if (const auto amount = arguments.value("amount")) body.set("amount", *amount);
    auto page = TRY(ApiClient(arguments).write("POST", path + "/checkout", body));
    const auto text = [&](std::string_view name) { return page[name].text; };
    auto words =
        fmt::format("Pay {} {} by {} at\n{}\n", text("amount"), text("currency"), text("expiresAt"), text("url"));
    return Shown{.for_programs = std::move(page), .for_people = std::move(words)};
}

Result<int> fetch_invoice(const Arguments& arguments) {
    const auto id = Uuid::parse(arguments.value("invoice").value_or(""));
    if (!id) return invalid("the invoice", "must be given by its id, which `posada report invoices` shows");
    const auto format = arguments.contains("json") ? "json" : arguments.value("format").value_or("pdf");
    if (format == "pdf" && ::isatty(STDOUT_FILENO) != 0)
        return invalid("the output", "must go to a file, as with > invoice.pdf");
    const auto reply =
        TRY(ApiClient(arguments).send({.target = with_query("/api/v1/invoices/" + id->text(), {{"format", format}})}));
    if (reply.status != 200) TRY(reply.json());
    if (std::fwrite(reply.body.data(), 1, reply.body.size(), stdout) != reply.body.size() || std::fflush(stdout) != 0)
        return refuse(Code::unavailable, "the output cannot be written");
    return exit_status::ok;
}

}  // namespace

Subcommands desk_commands() {
    constexpr auto positional = Option::Kind::positional;
    const Option reservation{.name = "reservation", .help = "Its code or its id", .kind = positional, .required = true};
    const Option undo{.name = "undo", .help = "Take the step back", .kind = Option::Kind::flag};
    const Option force{.name = "force", .help = "Even if the guest owes something", .kind = Option::Kind::flag};
    const Option text{.name = "text",
                      .help = "The starts of their names, their e-mail address or phone, a reference or a code",
                      .kind = positional,
                      .required = true};
    return {{.name = "find",
             .help = "For staff: find a guest's reservations, the latest arrival first",
             .options = client_options({text, {.name = "lodging", .help = "Only at this lodging, by name or id"}}),
             .run = showing(find_guest)},
            {.name = "check-in",
             .help = "For staff: check a guest in",
             .options = client_options({reservation, undo}),
             .run = showing(std::bind_front(take_step, "check-in"))},
            {.name = "check-out",
             .help = "For staff: check a guest out",
             .options = client_options({reservation, force, undo}),
             .run = showing(std::bind_front(take_step, "check-out"))},
            {.name = "folio",
             .help = "For staff: show what a reservation was charged and has paid, or take a payment",
             .options = client_options({reservation,
                                        {.name = "pay", .help = "Record a payment of this amount first"},
                                        {.name = "method", .help = "How it is paid: cash, card, transfer or other"}}),
             .run = showing(show_folio)},
            {.name = "pay",
             .help = "Get the address of the provider's page on which to pay for a reservation",
             .options = client_options(
                 {reservation, {.name = "amount", .help = "What to pay, if not the deposit or else the balance"}}),
             .run = showing(show_payment_page)},
            {.name = "invoice",
             .help = "Write an invoice or a credit note to the output",
             .options = client_options({{.name = "invoice", .help = "Its id", .kind = positional, .required = true},
                                        {.name = "format", .help = "pdf (default) or ubl"}}),
             .run = fetch_invoice}};
}

}  // namespace posada::cli::client

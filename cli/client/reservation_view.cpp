#include "cli/client/reservation_view.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/client/table.hpp"
#include "domain/csv.hpp"

namespace posada::cli::client {
namespace {

std::string guests_in_words(const json::Value& guests) {
    std::vector<std::string> kinds;
    for (const auto& kind : guests.children) {
        if (kind.kind == json::Kind::number && kind.text != "0")
            kinds.push_back(fmt::format("{} {}", kind.key, kind.text));
    }
    return fmt::format("{}", fmt::join(kinds, ", "));
}

std::string spans_in_words(json::Value spans) {
    std::vector<std::string> each;
    each.reserve(spans.children.size());
    for (auto& span : spans.children) {
        each.push_back(
            fmt::format("{} × {} until {}", span["rooms"].text, span["roomType"].text, span["checkOut"].text));
    }
    return fmt::format("{}", fmt::join(each, ", "));
}

/// It is empty if the total is for rooms alone.
std::string breakdown_in_words(json::Value lines) {
    std::vector<std::string> each;
    bool has_more_than_rooms = false;
    for (auto& line : lines.children) {
        each.push_back(fmt::format("{} {}", line["name"].text, line["amount"].text));
        has_more_than_rooms = has_more_than_rooms || line["kind"].text != "room";
    }
    return has_more_than_rooms ? fmt::format("{}", fmt::join(each, " + ")) : "";
}

std::string contact_in_words(json::Value contact, const std::string& state) {
    if (contact.kind == json::Kind::null) return state == "lost" || state == "erased" ? state : "";
    auto words = contact["firstName"].text + ' ' + contact["lastName"].text;
    if (!contact["email"].text.empty()) words += fmt::format(" <{}>", contact["email"].text);
    return contact["phone"].text.empty() ? words : words + ", " + contact["phone"].text;
}

std::string room_names_in_words(json::Value nights) {
    std::vector<std::string> moves;
    for (std::string before; auto& night : nights.children) {
        const auto names = csv::cell_text(night["rooms"]);
        if (std::exchange(before, names) != names)
            moves.push_back(fmt::format("{} from {}", names.empty() ? "none" : names, night["date"].text));
    }
    return fmt::format("{}", fmt::join(moves, "; "));
}

}  // namespace

Shown shown_reservation(const json::Value& reservation) {
    auto fields = reservation;
    const auto text = [&](std::string_view name) { return fields[name].text; };
    const auto amount = [&](std::string_view name) {
        return text(name).empty() ? "" : text(name) + ' ' + text("currency");
    };
    const auto summary =
        json::Value::object()
            .set("Code", text("code"))
            .set("Id", text("id"))
            .set("Status", text("status"))
            .set("Presence", text("presence") == "expected" ? "" : text("presence"))
            .set("Deposit due", amount("depositDue"))
            .set("Expires", text("expiresAt"))
            .set("Lodging", text("lodgingName"))
            .set("Address", text("address"))
            .set("Phone", text("phone"))
            .set("Check-in", text("checkIn"))
            .set("Check-out", text("checkOut"))
            .set("Rooms", fmt::format("{} × {}", text("rooms"), text("roomType")))
            .set("Earlier rooms", spans_in_words(fields["earlierRooms"]))
            .set("Assigned", room_names_in_words(fields["nights"]))
            .set("Rate plan", text("ratePlan") == "base" ? "" : text("ratePlanName"))
            .set("Group", text("groupId"))
            .set("Guests", guests_in_words(fields["guests"]))
            .set("Contact", contact_in_words(fields["contact"], fields["contactState"].text))
            .set("Total", amount("total"))
            .set("Made up of", breakdown_in_words(fields["breakdown"]))
            .set("Cancellation fee", amount("cancellationFee"))
            .set("Cancelling costs at least", text("cancellationFee").empty() ? amount("minimumCancellationFee") : "")
            .set("Message", text("confirmationMessage"));
    const auto history = as_table({{"WHEN", "at"}, {"STATUS", "status"}, {"NOTE", "description"}}, fields["history"]);
    return {.for_programs = reservation, .for_people = as_labelled_lines(summary) + '\n' + history};
}

}  // namespace posada::cli::client

#include "cli/history/event_csv.hpp"

#include "domain/csv.hpp"
#include "domain/unicode.hpp"

namespace posada::cli {
namespace {

struct EventColumn {
    std::string_view name;
    /// Paths into the event. The first one that exists gives the cell's value.
    std::vector<std::string_view> sources;
};

/// New columns go at the end.
const std::vector<EventColumn>& event_columns() {
    static const std::vector<EventColumn> columns{
        {.name = "id", .sources = {"id"}},
        {.name = "type", .sources = {"type"}},
        {.name = "time", .sources = {"time"}},
        {.name = "recordedTime", .sources = {"recordedtime"}},
        {.name = "subject", .sources = {"subject"}},
        {.name = "subjectVersion", .sources = {"subjectversion"}},
        {.name = "actor", .sources = {"actor"}},
        {.name = "requestId", .sources = {"requestid"}},
        {.name = "lodgingId", .sources = {"data.lodgingId"}},
        {.name = "reservationId", .sources = {"data.reservationId"}},
        {.name = "spotId", .sources = {"data.spotId", "data.details.spotId"}},
        {.name = "name", .sources = {"data.name", "data.details.name"}},
        {.name = "reference", .sources = {"data.reference", "data.details.reference"}},
        {.name = "status", .sources = {"data.booking.status"}},
        {.name = "previousStatus", .sources = {"data.previousStatus", "data.previous.status"}},
        {.name = "cause", .sources = {"data.cause"}},
        {.name = "roomType", .sources = {"data.booking.roomType", "data.block.roomType", "data.entry.roomType"}},
        {.name = "rooms", .sources = {"data.booking.rooms", "data.block.rooms"}},
        {.name = "checkIn", .sources = {"data.booking.checkIn"}},
        {.name = "checkOut", .sources = {"data.booking.checkOut"}},
        {.name = "nights", .sources = {"data.booking.nights"}},
        {.name = "adults", .sources = {"data.booking.guests.adults"}},
        {.name = "children", .sources = {"data.booking.guests.children"}},
        {.name = "babies", .sources = {"data.booking.guests.babies"}},
        {.name = "retirees", .sources = {"data.booking.guests.retirees"}},
        {.name = "currency", .sources = {"data.booking.currency", "data.details.currency"}},
        {.name = "total", .sources = {"data.booking.total"}},
        {.name = "cancellationFee", .sources = {"data.booking.cancellationFee"}},
        {.name = "firstNight", .sources = {"data.block.from", "data.entry.from"}},
        {.name = "lastNight", .sources = {"data.block.to", "data.entry.to"}},
        {.name = "price", .sources = {"data.entry.price"}},
        {.name = "units", .sources = {"data.entry.units"}},
        {.name = "closed", .sources = {"data.entry.closed"}},
        {.name = "minStay", .sources = {"data.entry.minStay"}},
        {.name = "maxStay", .sources = {"data.entry.maxStay"}},
        {.name = "score", .sources = {"data.score"}},
        {.name = "hidden", .sources = {"data.hidden"}},
        {.name = "ratePlan", .sources = {"data.booking.sale.ratePlan"}},
        {.name = "promoId", .sources = {"data.booking.sale.promo.id", "data.promo.id", "data.promoId"}},
        {.name = "groupId", .sources = {"data.group.id"}},
        {.name = "closedToArrival", .sources = {"data.entry.closedToArrival"}},
        {.name = "closedToDeparture", .sources = {"data.entry.closedToDeparture"}},
    };
    return columns;
}

/// The column's value for an event. For a list, that is its length.
std::string event_cell(const json::Value& cloud_event, const EventColumn& column) {
    for (const auto source : column.sources) {
        const auto* value = &cloud_event;
        for (const auto name : split(source, '.')) value = value != nullptr ? value->find(name) : nullptr;
        if (value != nullptr)
            return value->kind == json::Kind::array ? std::to_string(value->children.size()) : value->text;
    }
    return "";
}

}  // namespace

std::string event_csv_header() {
    std::vector<std::string> names;
    names.reserve(event_columns().size());
    for (const auto& column : event_columns()) names.emplace_back(column.name);
    return csv::line(names);
}

std::string event_csv_line(const json::Value& cloud_event) {
    std::vector<std::string> cells;
    cells.reserve(event_columns().size());
    for (const auto& column : event_columns()) cells.push_back(event_cell(cloud_event, column));
    return csv::line(cells);
}

}  // namespace posada::cli

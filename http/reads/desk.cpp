#include "http/routes.hpp"
#include "queries/desk/folio.hpp"
#include "queries/desk/notes.hpp"
#include "queries/desk/room_plan.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

Result<queries::Folio> get_folio(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    return queries::find_folio(*TRY(call.read(id.uuid)), id);
}

Result<Page<queries::Note>> list_notes(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto db = TRY(call.read(id.uuid));
    TRY(queries::lodging_of_reservation(*db, id));
    return single_page(queries::notes_of(*db, id));
}

Result<queries::RoomPlan> get_room_plan(Call& call, const queries::RoomPlanQuery& query) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    return queries::find_room_plan(*TRY(call.read(id.uuid)), id, query, call.now());
}

}  // namespace

void add_desk_reads(RouteGroup& api) {
    api.get(
        "/reservations/{reservationId}/folio",
        {.summary = "What a reservation has been charged, and what has been paid", .access = access::guests_and_hosts},
        get_folio);
    api.get("/reservations/{reservationId}/notes", {.summary = "Staff's notes, oldest first", .access = access::hosts},
            list_notes);
    api.get("/lodgings/{lodgingId}/rooms",
            {.summary = "The room plan: each named room with its condition and stays", .access = access::hosts},
            get_room_plan);
}

}  // namespace posada::http

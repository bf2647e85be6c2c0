#include "http/routes.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

Result<> erase_contact(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    // The keys go first: the event makes the read models forget which they were.
    const auto keys = queries::keys_of_reservation(*TRY(call.read(id.uuid)), id);
    vault::erase_keys(call.services.db, keys);
    TRY(call.execute(commands::EraseContact{id}));
    return {};
}

}  // namespace

void add_erasure_writes(RouteGroup& api) {
    api.remove("/reservations/{reservationId}/contact",
               {.summary = "Erase a guest's personal data for good", .access = access::hosts}, erase_contact);
}

}  // namespace posada::http

#include "http/writes/lodgings.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"
#include "workflows/lodging_defaults.hpp"

namespace posada::http {
namespace {

struct LodgingDeletion {
    /// Cancel its coming reservations, which otherwise stand in the way.
    std::optional<bool> cancel_reservations;
};
BOOST_DESCRIBE_STRUCT(LodgingDeletion, (), (cancel_reservations))

Result<queries::Lodging> register_lodging(Call& call, const NewLodging& lodging) {
    return lodging_after(
        call, commands::RegisterLodging{.id = crypto::new_id<LodgingId>(call.new_shard()),
                                        .lodging = workflows::with_defaults(lodging, call.services.settings)});
}

Result<queries::Lodging> edit_lodging(Call& call, const LodgingPatch& changes) {
    return lodging_after(call, commands::EditLodging{.id = TRY(call.id<LodgingId>("lodgingId")), .changes = changes});
}

Result<> delete_lodging(Call& call, const LodgingDeletion& deletion) {
    TRY(call.execute(commands::DeleteLodging{.id = TRY(call.id<LodgingId>("lodgingId")),
                                             .cancel_reservations = deletion.cancel_reservations.value_or(false)}));
    return {};
}

}  // namespace

Result<queries::Lodging> lodging_after(Call& call, commands::Command command) {
    const auto result = TRY(call.execute(std::move(command)));
    return queries::find_lodging_at(*TRY(call.read_after(result)), {result.id}, result.version);
}

void add_lodging_writes(RouteGroup& api) {
    api.post("/lodgings",
             {.summary = "Register a lodging",
              .access = access::admins,
              .example = R"({"spotId": "ID", "name": "Casa del Faro",
                             "description": "Six rooms by the lighthouse.", "stars": 3, "address": "Calle del Faro 12",
                             "images": ["https://example.com/faro.jpg"], "phone": "+598 4470 0000", "currency": "USD",
                             "roomTypes": [{"code": "double", "name": "Double", "units": 6, "maxGuests": 2,
                                            "price": "90.00", "pricing": "per_room",
                                            "roomNames": ["101", "102", "103", "201", "202", "203"]}],
                             "latitude": -34.6672, "longitude": -54.1583, "amenities": ["wifi", "breakfast"],
                             "checkInTime": "15:00", "checkOutTime": "11:00", "country": "UY",
                             "seller": {"name": "Casa del Faro", "taxId": "000000000000", "address": "Calle del Faro 12"}})"},
             register_lodging);
    api.patch("/lodgings/{lodgingId}",
              {.summary = "Edit, open or close a lodging, or change its room types",
               .access = access::hosts,
               .refusals = {Code::units_in_use},
               .example = R"({"open": true, "roomTypes": [{"code": "double", "maxGuests": 3}]})"},
              edit_lodging);
    api.remove("/lodgings/{lodgingId}",
               {.summary = "Delete a lodging; its history stays",
                .access = access::admins,
                .refusals = {Code::has_reservations}},
               delete_lodging);
}

}  // namespace posada::http

#include "http/writes/catalogue.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

Result<queries::Region> add_region(Call& call, const Named& region) {
    const auto result = TRY(call.execute(commands::AddRegion{.id = crypto::new_id<RegionId>(), .name = region.name}));
    return queries::Region{.id = {result.id}, .name = region.name};
}

Result<queries::Region> rename_region(Call& call, const Named& region) {
    const auto id = TRY(call.id<RegionId>("regionId"));
    TRY(call.execute(commands::RenameRegion{.id = id, .name = region.name}));
    return queries::Region{.id = id, .name = region.name};
}

Result<> remove_region(Call& call, const NoInput& /*none*/) {
    TRY(call.execute(commands::RemoveRegion{TRY(call.id<RegionId>("regionId"))}));
    return {};
}

Result<queries::Spot> spot_after(Call& call, commands::Command command) {
    const auto result = TRY(call.execute(std::move(command)));
    return queries::find_spot_at(*TRY(call.read_after(result)), {result.id}, result.version);
}

Result<queries::Spot> edit_spot(Call& call, const SpotPatch& changes) {
    return spot_after(call, commands::EditSpot{.id = TRY(call.id<SpotId>("spotId")), .changes = changes});
}

Result<> retire_spot(Call& call, const NoInput& /*none*/) {
    TRY(call.execute(commands::RetireSpot{TRY(call.id<SpotId>("spotId"))}));
    return {};
}

}  // namespace

Result<queries::Category> add_category(Call& call, const Named& category) {
    const auto result =
        TRY(call.execute(commands::AddCategory{.id = crypto::new_id<CategoryId>(), .name = category.name}));
    return queries::Category{.id = {result.id}, .name = category.name};
}

Result<queries::Spot> add_spot(Call& call, const NewSpot& spot) {
    return spot_after(call, commands::AddSpot{.id = crypto::new_id<SpotId>(), .spot = spot});
}

void add_catalogue_writes(RouteGroup& api) {
    api.post("/regions",
             {.summary = "Add a region",
              .access = access::admins,
              .refusals = {Code::name_taken, Code::limit_reached},
              .example = R"({"name": "Noreste"})"},
             add_region);
    api.patch("/regions/{regionId}",
              {.summary = "Rename a region",
               .access = access::admins,
               .refusals = {Code::name_taken},
               .example = R"({"name": "Costa Este"})"},
              rename_region);
    api.remove(
        "/regions/{regionId}",
        {.summary = "Remove a region that has no spots", .access = access::admins, .refusals = {Code::has_spots}},
        remove_region);
    api.post("/categories",
             {.summary = "Add a category",
              .access = access::admins,
              .refusals = {Code::name_taken, Code::limit_reached},
              .example = R"({"name": "Surf"})"},
             add_category);
    api.post("/spots",
             {.summary = "Add a tourist spot",
              .access = access::admins,
              .refusals = {Code::name_taken},
              .example = R"({"name": "La Pedrera", "description": "A village on a rocky point.",
                             "image": "https://example.com/pedrera.jpg", "regionId": "ID",
                             "categoryIds": ["ID"], "latitude": -34.5917, "longitude": -54.1292})"},
             add_spot);
    api.patch("/spots/{spotId}",
              {.summary = "Edit a spot",
               .access = access::admins,
               .refusals = {Code::name_taken},
               .example = R"({"description": "Cliffs and two beaches."})"},
              edit_spot);
    api.remove("/spots/{spotId}",
               {.summary = "Retire a spot: it leaves the lists and takes no new lodgings", .access = access::admins},
               retire_spot);
}

}  // namespace posada::http

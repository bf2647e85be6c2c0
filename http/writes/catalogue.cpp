#include "http/writes/catalogue.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

Result<queries::Region> add_region(Call& call, const Named& region) {
    const auto result = TRY(call.execute(commands::AddRegion{.id = crypto::new_id<RegionId>(), .name = region.name}));
    return queries::Region{.id = {result.id}, .name = region.name};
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
    api.post("/regions", {.summary = "Add a region", .access = access::admins, .example = R"({"name": "Noreste"})"},
             add_region);
    api.post("/categories", {.summary = "Add a category", .access = access::admins, .example = R"({"name": "Surf"})"},
             add_category);
    api.post("/spots",
             {.summary = "Add a tourist spot",
              .access = access::admins,
              .example = R"({"name": "La Pedrera", "description": "A village on a rocky point.",
                             "image": "https://example.com/pedrera.jpg", "regionId": "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6",
                             "categoryIds": ["01b8c2f4-6a10-7000-8b17-0c94e3d2a655"]})"},
             add_spot);
    api.patch("/spots/{spotId}",
              {.summary = "Edit a spot",
               .access = access::admins,
               .example = R"({"description": "Cliffs and two beaches."})"},
              edit_spot);
    api.remove("/spots/{spotId}",
               {.summary = "Retire a spot: it leaves the lists and takes no new lodgings", .access = access::admins},
               retire_spot);
}

}  // namespace posada::http

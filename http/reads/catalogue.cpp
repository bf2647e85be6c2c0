#include "queries/catalogue.hpp"

#include "http/routes.hpp"

namespace posada::http {
namespace {

Result<Page<queries::Region>> list_regions(Call& call, const Paging& paging) {
    return queries::list_regions(*TRY(call.read(listings)), paging);
}

Result<Page<queries::Category>> list_categories(Call& call, const Paging& paging) {
    return queries::list_categories(*TRY(call.read(listings)), paging);
}

Result<Page<queries::Spot>> list_spots(Call& call, const queries::SpotFilter& filter) {
    return queries::list_spots(*TRY(call.read(listings)), filter);
}

Result<queries::Spot> get_spot(Call& call, const NoInput& /*none*/) {
    return queries::find_spot(*TRY(call.read(listings)), TRY(call.id<SpotId>("spotId")));
}

}  // namespace

void add_catalogue_reads(RouteGroup& api) {
    api.get("/regions", {.summary = "List regions", .access = access::anyone}, list_regions);
    api.get("/categories", {.summary = "List categories", .access = access::anyone}, list_categories);
    api.get("/spots", {.summary = "Find tourist spots by region, categories and keywords", .access = access::anyone},
            list_spots);
    api.get("/spots/{spotId}", {.summary = "A tourist spot", .access = access::anyone}, get_spot);
}

}  // namespace posada::http

#include "http/reads/site_profile.hpp"

#include "http/routes.hpp"

namespace posada::http {

Result<SiteProfile> get_site_profile(Call& call, const NoInput& /*none*/) {
    const auto& settings = call.settings();
    return SiteProfile{vault::read_site(call.services.db), settings.currency,  settings.time_zone,
                       !settings.smtp_url.empty(),         settings.map_tiles, settings.map_attribution};
}

void add_site_profile_reads(RouteGroup& api) {
    api.get("/site", {.summary = "The site's name and defaults", .access = access::anyone}, get_site_profile);
}

}  // namespace posada::http

#include "http/reads/site_profile.hpp"

#include "http/routes.hpp"
#include "infra/outbound/web_url.hpp"

namespace posada::http {
namespace {

/// Its other members are as in Site.
struct SitePatch {
    std::optional<Line<1, 60>> name;
    /// The address that links in mail start with, unless the setting `public-url` gives one. Null clears it.
    Clearable<outbound::WebUrl> url;

    void check(FieldErrors& errors) const {
        if (url && *url && (*url)->find_first_of("?#@") != std::string::npos)
            errors.add("url", "must have no user, query or fragment");
    }
};
BOOST_DESCRIBE_STRUCT(SitePatch, (), (name, url))

Result<SiteProfile> edit_site(Call& call, const SitePatch& changes) {
    std::optional<std::string> url;
    if (changes.url) url = changes.url->value_or(outbound::WebUrl{});
    vault::update_site(call.services.db, changes.name, url);
    return get_site_profile(call, {});
}

}  // namespace

void add_site_profile_writes(RouteGroup& api) {
    api.patch("/site",
              {.summary = "Set the site's name and address",
               .access = access::admins,
               .example = R"({"name": "Casa del Faro", "url": "https://faro.example.com"})",
               .writes_vault = true},
              edit_site);
}

}  // namespace posada::http

#pragma once

#include "http/route_group.hpp"
#include "infra/vault/site.hpp"

namespace posada::http {

struct SiteProfile : vault::Site {
    /// The currency of a lodging that names none.
    Currency currency;
    /// The time zone of a lodging that names none.
    TimeZone time_zone;
    /// False if no mail server is set, so that mail to guests is only written to files.
    bool sends_mail = false;
    /// The address of the map's tiles, with `{z}`, `{x}` and `{y}`. It is empty if maps show only an outline.
    std::string map_tiles;
    /// The credit to show under those tiles, as plain text.
    std::string map_attribution;
};
BOOST_DESCRIBE_STRUCT(SiteProfile, (vault::Site), (currency, time_zone, sends_mail, map_tiles, map_attribution))

Result<SiteProfile> get_site_profile(Call& call, const NoInput& none);

}  // namespace posada::http
